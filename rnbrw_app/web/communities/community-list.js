// @ts-check
// The tabs beside the picture, and the card of whatever is selected.

import { el, formatted, hint, percent } from "../dom.js";
import { carriersCard, edgeCard, factList, nodeCard, nodesCard } from "./community-cards.js";
import { changeList, outsideList } from "./community-changes.js";
import { nodeRow, paged } from "./community-rows.js";
import { crossTable, linkMatrix } from "./community-tables.js";
import { CommunityTree } from "./community-tree.js";
import { NodeTable } from "./node-table.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { Selection } from "../types.d.ts" */

const ROWS = 40;
const WIDE_TABS = ["Links", "Nodes", "Attributes"];

export class CommunityList {
  tab = "Communities";
  card = el("div", { class: "rn-node", "aria-live": "polite", hidden: true });
  body = el("div", { class: "rn-list" });
  /** @type {Selection | null} What the card shows. */
  carded = null;

  /** @param {CommunitiesViewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.tree = new CommunityTree(viewer, this.body);
    this.nodeTable = new NodeTable(viewer);
    const { unsure, changes, viewState, attributes, isEditable } = viewer.scene.data;
    const titles = attributes.map(({ title }) => title);
    this.attributes = titles.filter((title) => isEditable || viewState.tables[`${viewState.depth} by ${title}`]);
    this.attribute = this.attributes[0] ?? "";
    /** @type {Record<string, () => HTMLElement[]>} */
    this.lists = {
      Communities: () => this.tree.build(),
      Links: () => this.withTable((table) => linkMatrix(viewer, table)),
      Nodes: () => this.nodeTable.build(),
      ...(this.attributes.length > 0 && { Attributes: () => this.crossing() }),
      ...(unsure !== null && { Unsure: () => this.unsure() }),
      ...(viewState.trail.length > 0 && { Outside: () => outsideList(viewer) }),
      ...(changes && { Changes: () => changeList(viewer, changes) }),
    };
    const tabs = Object.keys(this.lists);
    this.tabs = tabs.map((tab) => el("button", { onclick: () => viewer.openTab(tab) }, tab));
    const bar = el("div", { class: "rn-tabs", role: "group", "aria-label": "What to list" }, this.tabs);
    this.parts = [this.card, bar, this.body];
  }

  /** Of the table that the open tab shows. The server makes one only when it is asked. */
  get tableName() {
    return { Links: "links", Attributes: `by ${this.attribute}` }[this.tab] ?? null;
  }

  get table() {
    const { held, shownDepth } = this.viewer.scene;
    return held.tables[`${shownDepth} ${this.tableName}`];
  }

  /** What the open tab is made from, if that can arrive after the level. */
  get source() {
    return this.tab === "Unsure" || this.tab === "Nodes" ? this.viewer.scene.facts : this.table;
  }

  /** @returns {number[] | null | undefined} The nodes that the open tab picks out, if it lists nodes. */
  get nodes() {
    const { scene } = this.viewer;
    const { confidence } = scene;
    if (this.tab === "Nodes") return this.nodeTable.leaders;
    if (this.table && "misfits" in this.table) return this.table.misfits.flatMap(({ node }) => node ?? []);
    const { moved = [], joined = [] } = scene.data.changes ?? {};
    if (this.tab === "Changes") return [...moved, ...joined].flatMap(({ node }) => node ?? []);
    if (this.tab !== "Unsure" || !confidence) return undefined;
    return scene.byDegree
      .filter((node) => scene.isUnsure(node))
      .sort((a, b) => Number(confidence[a]) - Number(confidence[b]));
  }

  refresh() {
    for (const tab of this.tabs) tab.setAttribute("aria-pressed", tab.textContent === this.tab);
    this.viewer.host.classList.toggle("rn-has-table", WIDE_TABS.includes(this.tab));
    const [hadFocus, focus] = [this.hasFocus, document.activeElement?.getAttribute("data-focus")];
    this.body.replaceChildren(...this.lists[this.tab]());
    this.body.scrollTop = 0;
    if (focus) [...this.body.querySelectorAll("[data-focus]")].find((each) => each.dataset.focus === focus)?.focus();
    this.showSelection(hadFocus);
  }

  get hasFocus() {
    return this.parts.some((part) => part.contains(document.activeElement));
  }

  restyle() {
    this.tree.restyle();
    this.showFacts();
  }

  // Those of the selection and of the open community.
  showFacts() {
    const { viewer, card } = this;
    const { opened } = this.tree;
    const { node, nodes, edge, between, title } = viewer.selected ?? {};
    if (opened?.card.isConnected) {
      const { rows } = viewer.scene.describe({ community: opened.label });
      opened.card.querySelector("dl")?.replaceChildren(...factList(rows));
    }
    if (this.carded === viewer.selected && card.querySelector(".rn-chooser:not([hidden]), .rn-asked")) return;
    const focus = [...card.querySelectorAll("button")].indexOf(document.activeElement);
    const parts = node !== undefined ? nodeCard(viewer, node) : nodes ? nodesCard(viewer, nodes, title) : [];
    if (edge !== undefined) parts.push(...edgeCard(viewer, edge));
    if (between) parts.push(...carriersCard(viewer, between));
    card.hidden = !parts.length;
    card.replaceChildren(...parts);
    if (this.carded === viewer.selected) card.querySelectorAll("button")[focus]?.focus({ preventScroll: true });
    this.carded = viewer.selected;
  }

  showSelection(hadFocus = this.hasFocus) {
    const row = this.tab === "Communities" && this.tree.show(this.viewer.selected);
    this.showFacts();
    if (row) this.body.scrollTop = row.offsetTop - this.body.firstChild.offsetHeight;
    if (hadFocus && !this.hasFocus) {
      const opened = this.tab === "Communities" ? this.tree.opened?.row.firstChild : null;
      (this.card.querySelector("button") ?? opened ?? this.tabs[0]).focus({ preventScroll: true });
    }
  }

  /** @param {(table: any) => HTMLElement[]} build */
  withTable(build) {
    const { trouble, editor } = this.viewer;
    const lack = editor ? "Counting…" : "This report has the table only for the level that it opens on.";
    return this.table ? build(this.table) : [hint(trouble ?? lack)];
  }

  crossing() {
    const onchange = () => {
      this.attribute = this.attributes[menu.selectedIndex];
      this.viewer.openTab(this.tab);
    };
    const options = this.attributes.map((title) => el("option", { selected: title === this.attribute }, title));
    /** @type {HTMLSelectElement} */
    const menu = el("select", { "aria-label": "Compare with", "data-focus": "attribute", onchange }, options);
    const table = this.withTable((own) => crossTable(this.viewer, own, this.attribute));
    return [el("label", { class: "rn-toolbar rn-compared" }, "Compare with", menu), ...table];
  }

  unsure() {
    const { viewer, nodes } = this;
    if (!nodes) return [hint(viewer.noConfidence)];
    const about = "left their community in a third or more of 12 reruns. Beside each is the share in which it stayed.";
    return [
      hint(nodes.length ? `${formatted(nodes.length)} of the nodes ${about}` : "No node is unsure."),
      paged(nodes, ROWS, (node) => nodeRow(viewer, node, percent(viewer.scene.confidence?.[node]))),
    ];
  }
}
