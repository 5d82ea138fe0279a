// @ts-check
// The lists beside the picture: the communities, the unsure nodes and the bridges.

import { counted, el, formatted, percent } from "../dom.js";
import { markerIcon } from "../network/legend.js";
import { communityCard, edgeCard, factList, nodeCard, nodesCard } from "./community-cards.js";
import { changeList, outsideList } from "./community-changes.js";
import { nodeRow, paged } from "./community-rows.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { Selection } from "../types.d.ts" */

const ROWS = 40;

export class CommunityList {
  tab = "Communities";
  card = el("div", { class: "rn-node", "aria-live": "polite", hidden: true });
  body = el("div", { class: "rn-list" });
  /** @type {{ label: number, row: any, card: HTMLElement, isUnlisted: boolean } | null} */
  opened = null;
  /** @type {Selection | null} What the card shows. */
  carded = null;

  /** @param {CommunitiesViewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    const { unsure, changes, viewState } = viewer.scene.data;
    /** @type {Record<string, () => HTMLElement[]>} */
    this.lists = {
      Communities: () => this.communities(),
      ...(unsure !== null && { Unsure: () => this.unsure() }),
      Bridges: () => this.bridges(),
      ...(viewState.trail.length > 0 && { Outside: () => outsideList(viewer) }),
      ...(changes && { Changes: () => changeList(viewer, changes) }),
    };
    const tabs = Object.keys(this.lists);
    this.tabs = tabs.map((tab) => el("button", { onclick: () => viewer.openTab(tab) }, tab));
    const bar = el("div", { class: "rn-tabs", role: "group", "aria-label": "What to list" }, this.tabs);
    this.parts = [this.card, bar, this.body];
  }

  /** @returns {number[] | undefined} The nodes that the open tab lists, if it lists nodes. */
  get nodes() {
    const { scene } = this.viewer;
    const { confidence } = scene;
    if (this.tab === "Bridges") return scene.current.bridges.map(({ node }) => node);
    const { moved = [], joined = [] } = scene.data.changes ?? {};
    if (this.tab === "Changes") return [...moved, ...joined].flatMap(({ node }) => node ?? []);
    if (this.tab !== "Unsure" || !confidence) return undefined;
    return scene.byDegree
      .filter((node) => scene.isUnsure(node))
      .sort((a, b) => Number(confidence[a]) - Number(confidence[b]));
  }

  refresh() {
    for (const tab of this.tabs) tab.setAttribute("aria-pressed", tab.textContent === this.tab);
    const hadFocus = this.hasFocus;
    this.body.replaceChildren(...this.lists[this.tab]());
    this.body.scrollTop = 0;
    this.opened = null;
    this.showSelection(hadFocus);
  }

  get hasFocus() {
    return this.parts.some((part) => part.contains(document.activeElement));
  }

  // For a level whose communities are as they were. It leaves alone whatever is being typed.
  restyle() {
    const { scene } = this.viewer;
    for (const row of this.body.querySelectorAll("[data-label]")) {
      const label = Number(row.dataset.label);
      row.querySelector("b").textContent = row.querySelector("b").title = scene.nameOf(label);
      row.querySelector("svg").replaceWith(markerIcon({ colour: scene.colourOf(label) }));
      for (const field of row.querySelectorAll("input:is([type=text], [type=color]):not(:focus)"))
        field.value = field.type === "text" ? scene.nameOf(label) : scene.colourOf(label);
    }
    this.showFacts();
  }

  // Those of the selected nodes and of the open community.
  showFacts() {
    const { viewer, opened, card } = this;
    const { node, nodes, edge, title } = viewer.selected ?? {};
    opened?.card
      .querySelector("dl")
      ?.replaceChildren(...factList(viewer.scene.describe({ community: opened.label }).rows));
    if (this.carded === viewer.selected && card.querySelector(".rn-chooser:not([hidden]), .rn-asked")) return;
    const focus = [...card.querySelectorAll("button")].indexOf(document.activeElement);
    const parts = node !== undefined ? nodeCard(viewer, node) : nodes ? nodesCard(viewer, nodes, title) : [];
    if (edge !== undefined) parts.push(...edgeCard(viewer, edge));
    card.hidden = !parts.length;
    card.replaceChildren(...parts);
    if (this.carded === viewer.selected) card.querySelectorAll("button")[focus]?.focus({ preventScroll: true });
    this.carded = viewer.selected;
  }

  showSelection(hadFocus = this.hasFocus) {
    const label = this.viewer.selected?.community;
    const isNew = this.tab === "Communities" && label !== this.opened?.label;
    if (isNew) this.open(label);
    this.showFacts();
    if (isNew && this.opened) this.body.scrollTop = this.opened.row.offsetTop - this.body.firstChild.offsetHeight;
    if (hadFocus && !this.hasFocus) {
      (this.card.querySelector("button") ?? this.opened?.row.firstChild ?? this.tabs[0]).focus({ preventScroll: true });
    }
  }

  /** @param {number | undefined} label */
  open(label) {
    this.opened?.card.remove();
    this.opened?.row.firstChild.setAttribute("aria-expanded", false);
    if (this.opened?.isUnlisted) this.opened.row.remove();
    this.opened = null;
    if (label === undefined) return;
    const listed = this.body.querySelector(`[data-label="${label}"]`);
    const row = listed ?? this.body.insertBefore(this.row(label), this.body.children[1]);
    row.firstChild.setAttribute("aria-expanded", true);
    const card = communityCard(this.viewer, label);
    row.append(card);
    this.opened = { label, row, card, isUnlisted: !listed };
  }

  communities() {
    const { discs, count, aside } = this.viewer.scene.current;
    const inside = el(
      "span",
      { title: "Of the edges that touch a community, the share with both ends in it" },
      "Inside",
    );
    const headings = [el("span"), el("span", {}, "Name and leading members"), el("span", {}, "Nodes"), inside];
    const listed = discs.filter(({ isAside }) => !isAside);
    const notes = [
      count > listed.length && `${formatted(count - listed.length)} smaller ones are only in the downloads.`,
      aside && `Set aside: ${aside}.`,
    ];
    return [
      el("div", { class: "rn-row rn-head" }, headings),
      paged(listed, ROWS, ({ label }) => this.row(label)),
      ...notes.filter(Boolean).map((note) => el("p", { class: "rn-hint" }, note)),
    ];
  }

  /** @param {number} label */
  row(label) {
    const { viewer } = this;
    const { scene } = viewer;
    const leaders = scene.members[label].slice(0, 8).map((node) => scene.shortName(node));
    const isOpen = () => this.opened?.label === label;
    const onclick = () => viewer.select(isOpen() ? null : { community: label });
    const parts = [
      markerIcon({ colour: scene.colourOf(label) }),
      el("b", { title: scene.nameOf(label) }, scene.nameOf(label)),
      el("span", {}, formatted(scene.current.sizes[label])),
      el("span", {}, percent(scene.current.inside[label])),
      el("small", {}, leaders.join(", ")),
    ];
    return el(
      "div",
      { "data-label": label },
      el("button", { class: "rn-row", "aria-expanded": "false", onclick }, parts),
    );
  }

  unsure() {
    const { viewer, nodes } = this;
    if (!nodes) return [el("p", { class: "rn-hint" }, viewer.noConfidence)];
    const about = "left their community in a third or more of 12 reruns. Beside each is the share in which it stayed.";
    return [
      el(
        "p",
        { class: "rn-hint" },
        nodes.length ? `${formatted(nodes.length)} of the nodes ${about}` : "No node is unsure.",
      ),
      paged(nodes, ROWS, (node) => nodeRow(viewer, node, percent(viewer.scene.confidence?.[node]))),
    ];
  }

  bridges() {
    const { bridges } = this.viewer.scene.current;
    const about = "The nodes with many edges to several other communities.";
    return [
      el("p", { class: "rn-hint" }, bridges.length ? about : "No edge joins two communities."),
      paged(bridges, ROWS, ({ node, leaving, reached }) =>
        nodeRow(this.viewer, node, `${counted(leaving, "edge")} to ${counted(reached, "other")}`),
      ),
    ];
  }
}
