// @ts-check
// The Communities page: a picture, a slider over the levels and lists, with one selection among them.

import { el, formatted, labelledButton, themeOf } from "../dom.js";
import { keyEntry } from "../network/legend.js";
import { Panel } from "../network/panel.js";
import { DEFAULT_CAMERA } from "../network/scene.js";
import { nodeSearch } from "../network/search.js";
import { zoomButtons } from "../network/toolbar.js";
import { Viewer } from "../network/viewer.js";
import { CONFIDENCE, DISCS } from "./community-choices.js";
import { Editor } from "./community-editor.js";
import { FigurePanel } from "./community-figure.js";
import { Gestures } from "./community-gestures.js";
import { CommunityList } from "./community-list.js";
import { CommunityScene } from "./community-scene.js";
import { HistoryBar, trailOf } from "./community-tools.js";
import { countOf, LevelSlider } from "./level-slider.js";
import { LevelVerdict } from "./level-verdict.js";
import { ServerLink } from "./server-link.js";
import { fitToWindow } from "./window-fit.js";

/** @import { CommunitiesData, ViewState, FigureOptions, LiveData, Selection, Snapshot } from "../types.d.ts" */

const FLATTERS = "This layout sets the communities apart, so it flatters any partition.";
const [MANY_EDGES, REST_MS] = [10_000, 150];

// The loader keeps this while the page lives. Each new picture gets a viewer of its own.
export default class CommunitiesHost {
  /** @param {HTMLElement} host */
  constructor(host) {
    this.host = host;
  }

  /** @param {CommunitiesData | LiveData} data */
  update(data) {
    const old = this.viewer;
    if (data.key === old?.scene.data.key) {
      if (!old.link.isPending) old.take(data.viewState);
      return;
    }
    const hadFocus = this.host.contains(document.activeElement);
    this.destroy();
    const viewer = new CommunitiesViewer(
      this.host,
      "fixed" in data ? { ...JSON.parse(data.fixed), ...data, isEditable: true } : data,
    );
    this.viewer = viewer;
    viewer.figure.setOpen(old?.figure.panel.hidden === false);
    if (hadFocus)
      (viewer.figure.panel.hidden ? viewer.list.tabs[0] : viewer.figure.controls.size)?.focus({ preventScroll: true });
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
  isDragging = false;
  isSliding = false;
  lastSaid = 0;
  status = el("span", { class: "rn-hint", "aria-live": "polite" });
  message = el("span", { class: "rn-said", "aria-live": "polite" });
  follows = el("p", { class: "rn-hint rn-followed" });
  trail = el("nav", { class: "rn-trail", "aria-label": "The way back up" });
  heading = el("b", { class: "rn-figure-title" });
  matches = el("button", { hidden: true });

  /**
   * @param {HTMLElement} host
   * @param {CommunitiesData} data
   */
  constructor(host, data) {
    // Viewer listens on its element, so that one must go when this viewer does.
    super(el("div", { class: "rn-community-view" }));
    host.replaceChildren(this.host);
    this.scene = new CommunityScene(data);
    this.title = data.panels[0].title;
    this.panels = [new Panel(this, 0)];
    this.link = new ServerLink(this.host, data.key, () => this.holdings());
    this.editor = data.isEditable ? new Editor(this) : null;
    this.history = this.editor && new HistoryBar(this.editor);
    this.figure = new FigurePanel(this);
    this.slider = new LevelSlider((depth) => this.showLevel(depth));
    this.verdict = new LevelVerdict();
    this.list = new CommunityList(this);
    const side = el("div", { class: "rn-side" }, this.slider.element, this.list.parts, this.follows);
    this.host.append(this.verdict.element, this.picture(), side, this.tooltip);
    this.host.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => this.onKey(event));
    const isUndivided = data.viewState.trail.length > 0 && this.scene.current.count === 1;
    this.openTab(
      data.changes?.isNews ? "Changes" : "Communities",
      isUndivided ? { community: this.scene.current.labels[0] } : null,
    );
    this.refresh();
    this.stopFitting = this.editor && fitToWindow(this.host, this.verdict.verdict);
    if (this.editor) this.link.listen((reply) => this.take(reply, reply.trouble));
    this.panels[0].open();
  }

  picture() {
    const [{ stage, legend }] = this.panels;
    const gestures = this.editor && new Gestures(this.editor);
    const fill = () => (document.fullscreenElement ? document.exitFullscreen() : this.host.requestFullscreen());
    const tools = el(
      "div",
      { class: "rn-toolbar" },
      nodeSearch(this),
      this.matches,
      this.history?.element,
      el("span", { class: "rn-buttons" }, gestures?.button, this.figure.element),
    );
    const camera = [...zoomButtons(this), document.fullscreenEnabled && labelledButton("⤢", "Fill the screen", fill)];
    const foot = [el("div", {}, legend, this.status), el("span", { class: "rn-buttons" }, camera)];
    const titles = el("div", { class: "rn-titles" }, this.trail, this.message);
    const frame = el("div", { class: "rn-frame" }, stage, titles, gestures?.overlay);
    return el(
      "figure",
      { class: "rn-picture" },
      tools,
      this.heading,
      frame,
      el("div", { class: "rn-toolbar rn-foot" }, foot),
    );
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const key = event.key.toLowerCase();
    const isTyping =
      event.target instanceof Element && event.target.matches("[type=text], [type=search], [type=number], select");
    if (key === "escape") this.figure.setOpen(false);
    if (isTyping || event.altKey || !this.editor) return;
    const hasModifier = event.ctrlKey || event.metaKey;
    if (hasModifier && (key === "z" || key === "y")) this.editor.step(key === "z" && !event.shiftKey ? "undo" : "redo");
    else if (!hasModifier && key === "m") this.list.card.querySelector(".rn-move")?.click();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  holdings() {
    const { held, viewState } = this.scene;
    const has = Object.fromEntries(Object.entries(held).map(([kind, values]) => [kind, Object.keys(values)]));
    this.askedTable = this.list.tableName;
    return { revision: viewState.revision, has, table: this.askedTable };
  }

  /**
   * @param {ViewState} given One that comes late may still have a level to add.
   * @param {string | null} [trouble]
   */
  take(given, trouble = null) {
    const newest = this.scene.viewState;
    if (this.isDragging || (given.time < newest.time && given.revision !== newest.revision)) return;
    const viewState = given.time < newest.time ? { ...newest, levels: given.levels } : given;
    this.trouble = trouble;
    this.changeScene(() => this.scene.take(viewState));
    const { said } = viewState;
    if (!said || this.link.count <= this.lastSaid) return;
    this.lastSaid = this.link.count;
    if (said.nodes.length) this.select({ nodes: said.nodes, title: said.text });
    else this.editor?.past.pop();
    this.said = { text: said.text, until: this.link.count };
    this.tell();
  }

  /** @param {Snapshot} snapshot */
  preview({ level, free, placed }) {
    this.changeScene(() => {
      this.scene.placed = placed;
      this.scene.held = { levels: {}, details: {}, layouts: {}, tables: {} };
      this.scene.show(level, free);
    });
  }

  /**
   * Change what the scene shows, and bring the lists, the selection and the camera in line.
   * @param {() => void} change
   */
  changeScene(change) {
    const { scene, selected } = this;
    const { current, members, free, facts, placed, extent, picked, figure, viewState, confidence, hidden } = scene;
    const { source } = this.list;
    change();
    const isRegrouped =
      scene.current.labels.some((label, node) => label !== current.labels[node]) ||
      `${scene.current.broad?.parents}` !== `${current.broad?.parents}` ||
      scene.placed.size !== placed.size ||
      picked?.isDragged;
    if (isRegrouped || source !== this.list.source) {
      const community = selected?.community === undefined ? null : scene.largestMatch(members[selected.community]);
      const isGone = isRegrouped && (selected?.between || selected?.region !== undefined);
      this.openTab(this.list.tab, community === null ? (isGone ? null : selected && { ...selected }) : { community });
    } else if (current !== scene.current || facts !== scene.facts) this.list.restyle();
    if (Boolean(free) !== Boolean(scene.free) || figure.layout !== scene.figure.layout) this.lookAt(DEFAULT_CAMERA);
    else if (`${extent}` !== `${scene.extent}`) this.lookAt({});
    /** @param {Pick<CommunityScene, "figure" | "viewState" | "placed" | "confidence" | "hidden">} of */
    const looks = ({ figure, viewState, placed, confidence, hidden }) => {
      const unsure = (confidence ?? []).flatMap((share, node) =>
        (share ?? 1) <= Number(scene.data.unsure) ? node : [],
      );
      const shown = figure.colour === CONFIDENCE ? confidence : unsure;
      return JSON.stringify([figure, viewState.trail, viewState.outside, [...placed], shown, hidden.statements]);
    };
    const isSameLevel = current === scene.current && free === scene.free;
    this.refresh(isSameLevel && looks(scene) === looks({ figure, viewState, placed, confidence, hidden }));
  }

  get noConfidence() {
    const inReport = "This report has the confidence only for the level that it opens on.";
    return this.trouble ?? (this.editor ? "Rerunning the search…" : inReport);
  }

  /** @param {number} depth */
  showLevel(depth) {
    this.isSliding = true;
    this.changeScene(() => {
      this.scene.depth = depth;
      this.scene.showHeld();
    });
    this.isSliding = false;
    if (this.editor) this.link.send({ do: "level", depth }, true);
  }

  /**
   * @param {Partial<FigureOptions>} change
   * @param {boolean} [isTyping] The server then hears only of the last of several quick changes.
   */
  setFigure(change, isTyping) {
    const { scene } = this;
    this.changeScene(() => {
      scene.figure = { ...scene.figure, ...change };
      if (change.layout) scene.show(scene.current, null);
      scene.showHeld();
    });
    this.editor?.send({ do: "figure", figure: scene.figure }, isTyping);
  }

  /**
   * @param {string} tab
   * @param {Selection | null} selected
   */
  openTab(tab, selected = null) {
    this.list.tab = tab;
    this.selected = selected;
    this.list.refresh();
    this.select(selected);
    if (this.editor && this.list.tableName && this.list.tableName !== this.askedTable) this.link.flush();
  }

  get selectedNodes() {
    const { node, nodes } = this.selected ?? {};
    return node === undefined ? (nodes ?? []) : [node];
  }

  /** @param {number[]} given */
  selectNodes(given, isAdding = false) {
    const nodes = isAdding ? [...new Set([...this.selectedNodes, ...given])] : given;
    this.select(nodes.length > 1 ? { nodes } : nodes.length ? { node: nodes[0] } : null);
  }

  /** @param {number[]} nodes Those whose names have the text in the search field. */
  offerMatches(nodes) {
    const textContent = `Select all ${formatted(nodes.length)}`;
    Object.assign(this.matches, { textContent, hidden: nodes.length < 2, onclick: () => this.selectNodes(nodes) });
  }

  /** @param {Selection | null} thing With null, whatever nodes are listed are picked out. */
  select(thing) {
    if ((thing?.community ?? thing?.region) !== undefined && this.list.tab !== "Communities") {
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

  /** @param {unknown} [looksTheSame] True saves painting the picture again. */
  refresh(looksTheSame) {
    const { scene, editor } = this;
    const { viewState, figure, current } = scene;
    const theme = themeOf(this.host);
    this.theme = theme;
    this.slider.show(viewState, scene.depth, current);
    this.verdict.show(viewState.outline, scene.shownDepth);
    this.history?.refresh();
    this.figure.refresh();
    this.heading.textContent = figure.title;
    this.tell();
    if (looksTheSame === true) return;
    this.trail.replaceChildren(...(editor && viewState.trail.length ? trailOf(editor) : []));
    const title = figure.title || (viewState.trail.at(-1) ?? this.title);
    Object.assign(this.panels[0].spec, { title, note: figure.title ? "" : countOf(current) });
    const showLegend = () => this.panels[0]?.legend.replaceChildren(...scene.key(null, theme).map(keyEntry));
    clearTimeout(this.legendTimer);
    // The legend counts the bands, which on a large graph would slow each step of the slider.
    if (this.isSliding && scene.data.edges.length > MANY_EDGES) this.legendTimer = setTimeout(showLegend, REST_MS);
    else showLegend();
    this.follows.textContent = current.follows;
    this.host.style.colorScheme = theme.dark ? "dark" : "light";
    this.redraw();
  }

  /** @param {string} [text] A passing message, shown over the picture. */
  tell(text) {
    const { scene } = this;
    const isWaiting = scene.depth !== scene.shownDepth || (scene.hasDiscs && scene.figure.layout !== DISCS);
    const said = this.said?.until === this.link.count ? this.said.text : null;
    const notes = [
      isWaiting ? (this.trouble ?? "Laying out…") : scene.hasDiscs && FLATTERS,
      scene.figure.colour === CONFIDENCE && !scene.confidence && this.noConfidence,
      ...scene.hidden.waiting.map((title) => `The filter by ${title} ${this.editor ? "awaits" : "lacks"} its numbers.`),
      scene.data.note,
    ];
    this.status.textContent = notes.filter(Boolean).join(" ");
    this.message.textContent = text ?? said ?? "";
  }

  close() {
    super.close();
    this.link.close();
    this.stopFitting?.();
  }
}
