// @ts-check
// The Communities page: a picture, a slider over the levels and lists, with one selection among them.

import { CommunityList } from "./community-list.js";
import { COMMUNITY, CONFIDENCE, CommunityScene } from "./community-scene.js";
import { el, themeOf } from "./dom.js";
import { keyEntry } from "./legend.js";
import { countOf, LevelSlider } from "./level-slider.js";
import { LevelVerdict } from "./level-verdict.js";
import { Panel } from "./panel.js";
import { savePicture } from "./picture.js";
import { nodeSearch } from "./search.js";
import { ServerLink } from "./server-link.js";
import { button, pictureButton, zoomButtons } from "./toolbar.js";
import { Viewer } from "./viewer.js";

/** @import { CommunitiesData, Details, Selection } from "./types.d.ts" */

const FLATTERS = "This layout sets the communities apart, so it flatters any partition.";

// The loader keeps this while the page lives. Each new result gets a viewer of its own.
export default class CommunitiesHost {
  /** @param {HTMLElement} host */
  constructor(host) {
    this.host = host;
  }

  /** @param {CommunitiesData} data */
  update(data) {
    if (data.key === this.viewer?.scene.data.key) return;
    this.destroy();
    this.viewer = new CommunitiesViewer(this.host, data);
  }

  destroy() {
    this.viewer?.destroy();
  }
}

export class CommunitiesViewer extends Viewer {
  /** @type {Selection | null} */
  selected = null;
  /** @type {string | null} Why the server could not send what was asked for. */
  trouble = null;
  status = el("span", { class: "rn-hint", "aria-live": "polite" });
  follows = el("p", { class: "rn-hint rn-followed" });

  /**
   * @param {HTMLElement} host
   * @param {CommunitiesData} data
   */
  constructor(host, data) {
    // Viewer listens on its element, so that one must go when this viewer does.
    super(el("div", { class: "rn-community-view" }));
    host.replaceChildren(this.host);
    this.scene = new CommunityScene(data);
    this.panels = [new Panel(this, 0)];
    this.slider = new LevelSlider(data, (level) => this.showLevel(level));
    this.verdict = new LevelVerdict(data.levels);
    this.list = new CommunityList(this);
    this.link = new ServerLink(
      data.key,
      () => this.state(),
      (reply) => this.take(reply, reply.trouble),
    );
    const side = el("div", { class: "rn-side" }, this.slider.element, this.list.parts, this.follows);
    this.host.append(this.verdict.element, this.picture(), side, this.tooltip);
    this.list.refresh();
    this.refresh();
    if (data.details) this.take(data.details, null);
    this.link.listen();
    this.panels[0].open();
  }

  picture() {
    const { layouts, attributes, stem, unsure } = this.scene.data;
    const [{ stage, legend }] = this.panels;
    const colourings = [COMMUNITY, ...(unsure === null ? [] : [CONFIDENCE]), ...attributes.map(({ title }) => title)];
    const fill = () => (document.fullscreenElement ? document.exitFullscreen() : this.host.requestFullscreen());
    const tools = el(
      "div",
      { class: "rn-toolbar" },
      nodeSearch(this),
      Object.keys(layouts).length > 1 && this.menu("Layout", "layout", Object.entries(layouts)),
      this.menu(
        "Colour",
        "colour",
        colourings.map((title) => [title, title]),
      ),
      el(
        "span",
        { class: "rn-buttons" },
        zoomButtons(this),
        document.fullscreenEnabled && button("⤢", "Fill the screen", fill),
      ),
    );
    const saving = ["png", "svg"].map((format) =>
      pictureButton(format, () => savePicture(this, format, `${stem}-communities`, this.panels[0].size)),
    );
    const foot = [el("div", {}, legend, this.status), el("span", { class: "rn-buttons" }, saving)];
    return el("figure", { class: "rn-picture" }, tools, stage, el("div", { class: "rn-toolbar rn-foot" }, foot));
  }

  /**
   * @param {string} title
   * @param {"layout" | "colour"} what
   * @param {[value: string, text: string][]} choices
   */
  menu(title, what, choices) {
    const options = choices.map(([value, text]) => el("option", { value, selected: value === this.scene[what] }, text));
    const onchange = () => {
      this.scene[what] = select.value;
      if (what === "layout") this.rearrange();
      this.refresh();
      this.link.flush();
    };
    /** @type {HTMLSelectElement} */
    const select = el("select", { "aria-label": title, onchange }, options);
    return el("label", {}, title, select);
  }

  state() {
    const { shownLevel, layout, colour, renames, userNames } = this.scene;
    return { level: shownLevel, layout, colour, renames, names: userNames };
  }

  /**
   * @param {Details} details What the server has worked out since.
   * @param {string | null} trouble
   */
  take(details, trouble) {
    const { hasNewFacts, hasMoved } = this.scene.take(details);
    if (!hasNewFacts && !hasMoved && trouble === this.trouble) return;
    this.trouble = trouble;
    if (hasMoved) this.rearrange();
    if (this.list.tab === "Unsure") this.openTab("Unsure", this.selected);
    else this.list.showFacts();
    this.refresh();
  }

  get noConfidence() {
    const inReport = "This report has the confidence only for the level that it opens on.";
    return this.trouble ?? (this.scene.data.details ? inReport : "Rerunning the search…");
  }

  /** @param {number} level */
  showLevel(level) {
    const { scene, selected } = this;
    const [from, label] = [scene.shownLevel, selected?.community];
    scene.showLevel(level);
    this.openTab(
      this.list.tab,
      label === undefined ? selected : { community: scene.largestMatch({ level: from, label }).match },
    );
    this.lookAt({});
    this.refresh();
    this.link.send();
  }

  rearrange() {
    this.scene.arrange();
    this.lookAt({ x: 0, y: 0, zoom: 1 });
  }

  /**
   * @param {number} label
   * @param {string} name
   */
  rename(label, name) {
    this.scene.rename(label, name);
    this.redraw();
    this.link.send();
  }

  /**
   * @param {string} tab
   * @param {Selection | null} selected
   */
  openTab(tab, selected = null) {
    this.list.tab = tab;
    this.scene.pick(null);
    this.list.refresh();
    this.select(selected);
  }

  /** @param {Selection | null} thing With null, whatever nodes are listed are picked out. */
  select(thing) {
    if (thing?.community !== undefined && this.list.tab !== "Communities") {
      this.openTab("Communities", thing);
      return;
    }
    const { nodes } = this.list;
    this.selected = thing;
    this.scene.pick(thing ?? (nodes?.length ? { nodes } : null));
    this.list.showSelection();
    this.tell();
    this.redraw();
  }

  refresh() {
    const { scene } = this;
    this.theme = themeOf(this.host);
    this.slider.show(scene.shownLevel);
    this.verdict.show(scene.shownLevel);
    this.panels[0].spec.note = countOf(scene.current);
    this.panels[0].legend.replaceChildren(...scene.key(null, this.theme).map(keyEntry));
    this.follows.textContent = scene.current.follows;
    this.host.style.colorScheme = this.theme.dark ? "dark" : "light";
    this.tell();
    this.redraw();
  }

  /** @param {string} [text] In place of the notes on the picture. */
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
    this.link.close();
  }
}
