// The Communities page: a picture, a slider over the levels and lists, with one selection among them.

import { CommunityList } from "./community-list.js";
import { COMMUNITY, CONFIDENCE, CommunityScene } from "./community-scene.js";
import { el, themeOf } from "./dom.js";
import { keyEntry } from "./legend.js";
import { LevelSlider, countOf } from "./level-slider.js";
import { LevelVerdict } from "./level-verdict.js";
import { Panel } from "./panel.js";
import { savePicture } from "./picture.js";
import { nodeSearch } from "./search.js";
import { ServerLink } from "./server-link.js";
import { button, pictureButton, zoomButtons } from "./toolbar.js";
import { Viewer } from "./viewer.js";

const FLATTERS = "This layout sets the communities apart, so it flatters any partition.";

export default class CommunitiesViewer extends Viewer {
  update(data) {
    if (data.key === this.scene?.data.key) return;
    this.close();
    const scene = (this.scene = new CommunityScene(data));
    this.camera = { x: 0, y: 0, zoom: 1 };
    this.selected = null;
    this.panels = [new Panel(this, 0)];
    this.slider = new LevelSlider(data, (level) => this.showLevel(level));
    this.verdict = new LevelVerdict(data.levels);
    this.list = new CommunityList(this);
    this.status = el("span", { class: "rn-hint", "aria-live": "polite" });
    this.followed = el("p", { class: "rn-hint rn-followed" });
    const side = el("div", { class: "rn-side" }, this.slider.element, this.list.parts, this.followed);
    this.host.replaceChildren(this.verdict.element, this.picture(), side, this.tooltip);
    this.link = new ServerLink(data.key, () => this.state(), (reply) => this.take(reply));
    this.list.refresh();
    this.refresh();
    if (data.details) this.take(data.details);
    this.link.listen();
    this.panels[0].open();
  }

  picture() {
    const { scene, host } = this;
    const { layouts, attributes, stem } = scene.data;
    const [{ stage, legend }] = this.panels;
    const menu = (title, name, choices) => {
      const options = Object.entries(choices).map(([value, text]) => el("option", { value, selected: value === scene[name] }, text));
      const onchange = ({ target }) => this.choose(name, target.value);
      return el("label", {}, title, el("select", { "aria-label": title, onchange }, options));
    };
    const colourings = [COMMUNITY, CONFIDENCE, ...attributes.map(({ title }) => title)];
    const save = (format) => savePicture(this, format, `${stem}-communities`, this.panels[0].size);
    const fill = () => (document.fullscreenElement ? document.exitFullscreen() : host.requestFullscreen());
    const tools = el(
      "div",
      { class: "rn-toolbar" },
      nodeSearch(this),
      menu("Layout", "layout", layouts),
      menu("Colour", "colour", Object.fromEntries(colourings.map((title) => [title, title]))),
      el("span", { class: "rn-buttons" }, zoomButtons(this), document.fullscreenEnabled && button("⤢", "Fill the screen", fill)),
    );
    const saving = el("span", { class: "rn-buttons" }, ["png", "svg"].map((format) => pictureButton(format, () => save(format))));
    const foot = el("div", { class: "rn-toolbar rn-foot" }, el("div", {}, legend, this.status), saving);
    return el("figure", { class: "rn-picture" }, tools, stage, foot);
  }

  state() {
    const { level, layout, colour, renames, given } = this.scene;
    return { level, layout, colour, renames, names: given };
  }

  // What the server has worked out since: confidences by level, and positions by layout.
  take({ confidences, layouts, trouble }) {
    const { scene } = this;
    const before = [scene.confidence, scene.layouts[scene.layout], this.trouble];
    Object.assign(scene, { confidences: { ...confidences, ...scene.confidences }, layouts: { ...layouts, ...scene.layouts } });
    this.trouble = trouble;
    if (scene.confidence === before[0] && scene.layouts[scene.layout] === before[1] && trouble === before[2]) return;
    if (scene.layouts[scene.layout] !== before[1]) this.rearrange();
    if (this.list.tab === "Unsure") this.openTab("Unsure", this.selected);
    else this.list.showNode();
    this.refresh();
  }

  get noConfidence() {
    return this.trouble ?? (this.scene.data.details ? "This report has the confidence of one level only." : "Rerunning the search…");
  }

  showLevel(level) {
    const { scene, selected } = this;
    const from = { level: scene.level, label: selected?.community };
    scene.showLevel(level);
    scene.pick(null);
    this.openTab(this.list.tab, from.label === undefined ? selected : { community: scene.heirOf(from).heir });
    this.lookAt({});
    this.refresh();
    this.link.send();
  }

  choose(what, value) {
    this.scene[what] = value;
    if (what === "layout") this.rearrange();
    this.refresh();
    this.link.flush();
  }

  rearrange() {
    this.scene.arrange();
    this.lookAt({ x: 0, y: 0, zoom: 1 });
  }

  rename(label, name) {
    this.scene.rename(label, name);
    this.redraw();
    this.link.send();
  }

  openTab(tab, selected = null) {
    this.list.tab = tab;
    this.scene.pick(null);
    this.list.refresh();
    this.select(selected);
  }

  // Pick out { node }, { community }, or with null, whatever nodes are listed.
  select(thing) {
    if (thing?.community !== undefined && this.list.tab !== "Communities") return this.openTab("Communities", thing);
    const { nodes } = this.list;
    this.selected = thing;
    this.scene.pick(thing ?? (nodes?.length ? { nodes } : null));
    this.list.showSelection();
    this.tell();
    this.redraw();
  }

  refresh() {
    if (!this.scene) return;
    const { scene } = this;
    this.theme = themeOf(this.host);
    this.slider.show(scene.level);
    this.verdict.show(scene.level);
    this.panels[0].spec.note = countOf(scene.current);
    this.panels[0].legend.replaceChildren(...scene.key(null, this.theme).map(keyEntry));
    this.followed.textContent = scene.current.followed;
    this.host.style.colorScheme = this.theme.dark ? "dark" : "light";
    this.tell();
    this.redraw();
  }

  tell(text) {
    const { scene } = this;
    const isWaiting = scene.hasDiscs && scene.layout !== "communities";
    const notes = [
      isWaiting ? (this.trouble ?? "Laying out…") : scene.hasDiscs && FLATTERS,
      scene.colour === CONFIDENCE && !scene.confidence && this.noConfidence,
      scene.data.note,
    ];
    this.status.textContent = text ?? notes.filter(Boolean).join(" ");
  }

  close() {
    super.close();
    this.link?.close();
  }
}
