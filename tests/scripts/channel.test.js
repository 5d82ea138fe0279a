import assert from "node:assert/strict";
import { test } from "node:test";
import { Line } from "../../rnbrw_app/web/bridge/channel.js";

function connected({ mock }) {
  mock.timers.enable({ apis: ["setTimeout"] });
  const [line, batches, heard, element] = [new Line(), [], [], {}];
  const arrive = (envelope, at = element) => line.connect(at, (batch) => batches.push(batch), envelope);
  line.listen((data) => heard.push(data));
  arrive({ time: 1, data: "first" });
  const sent = () => batches.map(({ messages }) => messages.map(({ body }) => body).join());
  return { line, batches, heard, element, arrive, sent };
}

test("a message is sent again, ever less often, until it is heard", (context) => {
  const { line, batches, arrive, sent } = connected(context);
  line.send("a");
  line.send("b");
  arrive({ time: 2, sender: "another tab", heard: 9 });
  arrive({ time: 3, sender: batches[0].sender, heard: 1 });
  for (const pause of [2500, 4999]) context.mock.timers.tick(pause);
  assert.deepEqual(sent(), ["a", "a,b", "b"]);
  arrive({ time: 4, sender: batches[0].sender, heard: 2 });
  context.mock.timers.tick(60_000);
  assert.equal(batches.length, 3);
});

test("a message replaces the unheard one on its subject", (context) => {
  const { line, sent } = connected(context);
  line.queue("A", "name");
  line.queue("move");
  line.send("Ab", "name");
  assert.deepEqual(sent(), ["move,Ab"]);
});

test("data that is out of date, or comes twice, is not passed on", (context) => {
  const { heard, arrive } = connected(context);
  for (const time of [3, 2, 3, 4]) arrive({ time, data: time });
  assert.deepEqual(heard, ["first", 3, 4]);
});

test("messages outlast their port, and only the latest port can close the line", (context) => {
  const { line, element, arrive, sent } = connected(context);
  line.disconnect(element);
  line.send("a");
  assert.deepEqual([line.isOpen, sent()], [false, []]);
  arrive({ time: 2 }, {});
  line.disconnect(element);
  assert.deepEqual([line.isOpen, sent()], [true, ["a"]]);
});
