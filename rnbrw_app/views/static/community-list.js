// The lists beside the picture: the communities, the unsure nodes and the bridges.

import { communityCard, nodeCard, nodeRow, paged } from "./community-cards.js";
import { el, formatted, percent } from "./dom.js";
import { markerIcon } from "./legend.js";

const ROWS = 40;

export class CommunityList {
  tab = "Communities";
  card = el("div", { class: "rn-node", "aria-live": "polite", hidden: true });
  body = el("div", { class: "rn-list" });

  constructor(viewer) {
    this.viewer = viewer;
    this.tabs = ["Communities", "Unsure", "Bridges"].map((tab) => el("button", { onclick: () => viewer.openTab(tab) }, tab));
    this.parts = [this.card, el("div", { class: "rn-tabs", role: "group", "aria-label": "What to list" }, this.tabs), this.body];
  }

  // The nodes that the open tab lists, if it lists nodes.
  get nodes() {
    const { scene } = this.viewer;
    if (this.tab === "Bridges") return scene.current.bridges.map(([node]) => node);
    if (this.tab !== "Unsure" || !scene.confidence) return undefined;
    return scene.byDegree.filter((node) => scene.isUnsure(node)).sort((a, b) => scene.confidence[a] - scene.confidence[b]);
  }

  refresh() {
    for (const tab of this.tabs) tab.setAttribute("aria-pressed", tab.textContent === this.tab);
    const rows = { Communities: this.communities, Unsure: this.unsure, Bridges: this.bridges }[this.tab].call(this);
    this.body.replaceChildren(...rows);
    this.body.scrollTop = 0;
    this.opened = null;
    this.showSelection();
  }

  showNode() {
    const node = this.viewer.scene.picked?.centre;
    this.card.hidden = node === undefined;
    this.card.replaceChildren(...(node === undefined ? [] : nodeCard(this.viewer, node)));
  }

  showSelection() {
    const { scene } = this.viewer;
    const label = scene.picked?.community;
    const hadFocus = this.parts.some((part) => part.contains(document.activeElement));
    this.showNode();
    if (this.tab === "Communities" && label !== this.opened?.label) this.open(label);
    if (hadFocus && !this.parts.some((part) => part.contains(document.activeElement))) {
      (this.card.querySelector("button") ?? this.opened?.row.firstChild ?? this.tabs[0]).focus({ preventScroll: true });
    }
  }

  open(label) {
    this.opened?.detail.remove();
    this.opened?.row.firstChild.setAttribute("aria-expanded", false);
    if (this.opened?.isGuest) this.opened.row.remove();
    this.opened = null;
    if (label === undefined) return;
    const listed = this.body.querySelector(`[data-label="${label}"]`);
    const row = listed ?? this.body.insertBefore(this.row(label), this.body.children[1]);
    row.firstChild.setAttribute("aria-expanded", true);
    const onrename = () => (row.querySelector("b").textContent = this.viewer.scene.nameOf(label));
    this.opened = { label, row, isGuest: !listed, detail: row.appendChild(communityCard(this.viewer, label, onrename)) };
    this.body.scrollTop = row.offsetTop - this.body.firstChild.offsetHeight;
  }

  communities() {
    const { current } = this.viewer.scene;
    const inside = el("span", { title: "Of the edges that touch a community, the share with both ends in it" }, "Inside");
    const head = el("div", { class: "rn-row rn-head" }, el("span"), el("span", {}, "Name and leading members"), el("span", {}, "Nodes"), inside);
    const left = current.names.length - current.discs.length;
    return [
      head,
      paged(current.discs, ROWS, ([label]) => this.row(label)),
      el("p", { class: "rn-hint", hidden: !left }, `${formatted(left)} smaller ones are only in the downloads.`),
    ];
  }

  row(label) {
    const { viewer } = this;
    const { scene } = viewer;
    const leaders = scene.members[label].slice(0, 8).map((node) => scene.shortName(node));
    const onclick = () => viewer.select(this.opened?.label === label && scene.picked.centre === undefined ? null : { community: label });
    const parts = [
      markerIcon({ colour: scene.colourOf(label) }),
      el("b", { title: scene.nameOf(label) }, scene.nameOf(label)),
      el("span", {}, formatted(scene.current.sizes[label])),
      el("span", {}, percent(scene.current.inside[label])),
      el("small", {}, leaders.join(", ")),
    ];
    return el("div", { "data-label": label }, el("button", { class: "rn-row", "aria-expanded": "false", onclick }, parts));
  }

  unsure() {
    const { viewer, nodes } = this;
    if (!nodes) return [el("p", { class: "rn-hint" }, viewer.noConfidence)];
    const about = "left their community in a third or more of 12 reruns. Beside each is the share in which it stayed.";
    return [
      el("p", { class: "rn-hint" }, nodes.length ? `${formatted(nodes.length)} of the nodes ${about}` : "No node is unsure."),
      paged(nodes, ROWS, (node) => nodeRow(viewer, node, percent(viewer.scene.confidence[node]))),
    ];
  }

  bridges() {
    const { bridges } = this.viewer.scene.current;
    const about = "The nodes with most edges to other communities, and those most evenly spread.";
    const facts = (leaving, reached) => `${formatted(leaving)} edge${leaving > 1 ? "s" : ""} to ${reached} other${reached > 1 ? "s" : ""}`;
    return [
      el("p", { class: "rn-hint" }, bridges.length ? about : "No edge joins two communities."),
      paged(bridges, ROWS, ([node, leaving, reached]) => nodeRow(this.viewer, node, facts(leaving, reached))),
    ];
  }
}
