// Where the labels of a picture go. The most important come first, and none overlaps another.

const LONGEST = 26;
const [CROWD, NAMED_IN_A_CROWD] = [260, 30];
const FEW_NODES = 200; // with so few in view, a label also keeps off the other nodes

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();

// Each has a text, a font, a centre and a box in pixels. A community's also has a colour and a thing.
export function placeLabels(scene, panel, view, family) {
  const placed = [];
  const place = (words, { size, bold, ...rest }, spots, obstacles = []) => {
    const [text, font] = [shortened(words), `${bold ? 600 : 400} ${size}px ${family}`];
    const [across, down] = [widthOf(text, font) / 2 + (bold ? 6 : 2), size / 2 + (bold ? 3.5 : 1)];
    for (const spot of spots(across, down)) {
      const x = Math.min(Math.max(spot[0], across + 2), view.width - across - 2);
      const y = Math.min(Math.max(spot[1], down + 2), view.height - down - 2);
      const box = [x - across, y - down, x + across, y + down];
      const hits = (other) => other[0] < box[2] + 1 && box[0] < other[2] + 1 && other[1] < box[3] + 1 && box[1] < other[3] + 1;
      if (!placed.some((label) => hits(label.box)) && !obstacles.some(hits)) {
        return placed.push({ text, font, size, bold, x, y, box, ...rest });
      }
    }
  };

  for (const { text, x, y, reach, ...style } of scene.headings(view)) {
    place(text, { ...style, bold: true }, (_, down) => {
      const rims = [y - reach - 0.6 * down, y + reach + 0.6 * down].filter((rim) => view.holds(x, rim, down));
      return [...rims, y].map((height) => [x, height]);
    });
  }

  const unit = scene.radius(view.scale);
  const dot = (node) => [view.x(scene.x[node]), view.y(scene.y[node]), unit * scene.size(node)];
  const inView = (node) => view.holds(view.x(scene.x[node]), view.y(scene.y[node]), 0);
  const named = scene.namedNodes(view, inView);
  const wanted = named.length > CROWD ? named.slice(0, NAMED_IN_A_CROWD) : named;
  const near = wanted.length ? scene.byDegree.filter(inView) : [];
  const dots = near.length > FEW_NODES ? [] : near.map(dot).map(([x, y, r]) => [x - r + 2, y - r + 2, x + r - 2, y + r - 2]);
  wanted.forEach((node, rank) => {
    const [x, y, radius] = dot(node);
    const spots = (across, down) => [
      [x, y - radius - down - 1],
      [x, y + radius + down + 1],
      [x + radius + across + 1, y],
      [x - radius - across - 1, y],
    ];
    const name = scene.labelOf(node);
    if (!place(name, { size: 12.5 }, spots, dots) && rank < 12) place(name, { size: 12.5 }, spots);
  });

  for (const { text, x, y } of scene.edgeLabels(panel, view)) place(text, { size: 13 }, () => [[x, y]]);
  return placed;
}

function widthOf(text, font) {
  const key = `${font}|${text}`;
  if (!widths.has(key)) {
    if (widths.size > 50_000) widths.clear();
    ruler.font = font;
    widths.set(key, ruler.measureText(text).width);
  }
  return widths.get(key);
}

function shortened(name) {
  const letters = [...name];
  return letters.length > LONGEST + 1 ? `${letters.slice(0, LONGEST).join("")}…` : name;
}
