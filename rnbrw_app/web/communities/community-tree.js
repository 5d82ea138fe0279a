// @ts-check
// The list of communities, each under the broad one that it lies within.

import { el, formatted, hint, percent } from "../dom.js";
import { markerIcon } from "../network/legend.js";
import { communityCard } from "./community-cards.js";
import { paged } from "./community-rows.js";

/** @import { CommunitiesViewer } from "./communities.js" */
/** @import { Region, Selection } from "../types.d.ts" */

const ROWS = 40;

export class CommunityTree {
  /** @type {{ label: number, row: any, card: HTMLElement } | null} The community whose card is open. */
  opened = null;
  /** @type {HTMLElement[]} Rows that stand first while they are selected, since their turn has not come. */
  early = [];
  /** @type {number[]} A node of each unfolded region. An edit can give the region another number. */
  unfolded = [];

  /**
   * @param {CommunitiesViewer} viewer
   * @param {HTMLElement} body Where the list is shown.
   */
  constructor(viewer, body) {
    this.viewer = viewer;
    this.scene = viewer.scene;
    this.body = body;
  }

  build() {
    const { discs, count, aside } = this.scene.current;
    const about = "Of the edges that touch a community, the share with both ends in it";
    const titles = [el("span", {}, "Name and leading members"), el("span", {}, "Nodes")];
    const listed = discs.filter(({ isAside }) => !isAside).length;
    const notes = [
      count > listed && `${formatted(count - listed)} smaller ones are only in the downloads.`,
      aside && `Set aside: ${aside}.`,
    ];
    const regions = [...this.scene.regionMap.values()].filter((each) => each.discs.some(({ isAside }) => !isAside));
    this.opened = null;
    return [
      el("div", { class: "rn-row rn-head" }, el("span"), titles, el("span", { title: about }, "Inside")),
      paged(regions, ROWS, (region) => (region.outline ? this.branch(region) : this.row(region.discs[0].label))),
      ...notes.filter(Boolean).map((note) => hint(note)),
    ];
  }

  /**
   * @param {number} label
   * @param {boolean} isBroad
   * @param {string} beneath
   */
  cells(label, isBroad, beneath) {
    const { names, colours, sizes, inside } = this.scene.groups(isBroad);
    return [
      markerIcon({ colour: colours[label], hollow: isBroad }),
      el("b", { title: names[label] }, names[label]),
      el("span", {}, formatted(sizes[label])),
      el("span", {}, percent(inside[label])),
      el("small", {}, beneath),
    ];
  }

  /** @param {number} label */
  row(label) {
    const { viewer, scene } = this;
    const leaders = scene.members[label].slice(0, 8).map((node) => scene.shortName(node));
    const onclick = () => viewer.select(this.opened?.label === label ? null : { community: label });
    const parts = this.cells(label, false, leaders.join(", "));
    const button = el("button", { class: "rn-row", "aria-expanded": "false", onclick }, parts);
    return el("div", { "data-label": label }, button);
  }

  /**
   * Of a few communities all are in sight. Of many, a region shows its own when it is chosen.
   * @param {Region} region
   */
  branch({ region, discs }) {
    const { viewer, scene } = this;
    const parts = this.cells(region, true, `${formatted(discs.length)} communities within`);
    const onclick = () => {
      const isOpen = branch.children.length > 1;
      if (isOpen) this.unfolded = this.unfolded.filter((node) => scene.groupOf(node, true) !== region);
      viewer.select(isOpen ? null : { region });
      this.setUnfolded(branch, region, !isOpen);
    };
    const head = scene.isFolded
      ? el("button", { class: "rn-row", "aria-expanded": "false", onclick }, parts)
      : el("div", { class: "rn-row" }, parts);
    const branch = el("div", { class: "rn-branch", "data-region": region }, head);
    const wasUnfolded = this.unfolded.some((node) => scene.groupOf(node, true) === region);
    this.setUnfolded(branch, region, !scene.isFolded || wasUnfolded);
    return branch;
  }

  /**
   * @param {Element} branch
   * @param {number} region
   * @param {boolean} isUnfolded
   */
  setUnfolded(branch, region, isUnfolded) {
    const [head, children] = Array.from(branch.children);
    if (this.scene.isFolded) head.setAttribute("aria-expanded", String(isUnfolded));
    const discs = this.scene.regionMap.get(region)?.discs ?? [];
    if (!isUnfolded) children?.remove();
    else if (!children) branch.append(paged(discs, ROWS, ({ label }) => this.row(label)));
  }

  /**
   * Unfold the selected region or that of the selected community, and open that one's card.
   * @param {Selection | null} selected
   * @returns {HTMLElement | undefined} The row that has newly been opened.
   */
  show(selected) {
    const { scene } = this;
    const label = selected?.community;
    if (label !== undefined && label === this.opened?.label) return undefined;
    const region = scene.regionMap.get(selected?.region ?? scene.current.broad?.parents[label ?? -1] ?? -1);
    this.opened?.card.remove();
    this.opened?.row.firstChild.setAttribute("aria-expanded", false);
    this.opened = null;
    for (const row of this.early.splice(0)) row.remove();

    let branch;
    if (region?.outline) {
      branch = this.find(`[data-region="${region.region}"]`, () => this.branch(region));
      if (branch.children.length < 2) this.unfolded.push(scene.members[region.discs[0].label][0]);
      this.setUnfolded(branch, region.region, true);
    }
    if (label === undefined) return branch;
    const row = this.find(`[data-label="${label}"]`, () => this.row(label));
    row.firstElementChild?.setAttribute("aria-expanded", "true");
    this.opened = { label, row, card: row.appendChild(communityCard(this.viewer, label)) };
    return row;
  }

  /**
   * @param {string} selector
   * @param {() => HTMLElement} make
   * @returns {HTMLElement}
   */
  find(selector, make) {
    const listed = this.body.querySelector(selector);
    if (listed instanceof HTMLElement) return listed;
    const row = this.body.insertBefore(make(), this.body.children[1]);
    this.early.push(row);
    return row;
  }

  // For a level whose communities are as they were. It leaves alone whatever is being typed.
  restyle() {
    const { scene } = this;
    for (const row of /** @type {NodeListOf<any>} */ (this.body.querySelectorAll("[data-label], [data-region]"))) {
      const isBroad = "region" in row.dataset;
      const label = Number(row.dataset.region ?? row.dataset.label);
      const old = [...row.firstChild.children];
      for (const [place, cell] of this.cells(label, isBroad, old[4].textContent).entries())
        if (!cell.isEqualNode(old[place])) old[place].replaceWith(cell);
      if (isBroad) continue;
      for (const field of row.querySelectorAll("input:is([type=text], [type=color]):not(:focus)"))
        field.value = field.type === "text" ? scene.nameOf(label) : scene.colourOf(label);
    }
  }
}
