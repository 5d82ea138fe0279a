// @ts-check
// The editing controls. Those for nodes and communities appear on the card of a selection.

import { counted, el } from "../dom.js";
import { folded } from "../network/search.js";
import { paged, shortRow } from "./community-rows.js";

/** @import { Editor } from "./community-editor.js" */

const OFFERED = 3;
const NEW = "A new community";

/**
 * @param {string} text
 * @param {string} title
 * @param {() => void} onclick
 * @returns {HTMLButtonElement}
 */
function tool(text, title, onclick) {
  return el("button", { title, onclick }, text);
}

/**
 * A button that unfolds a list of communities. Typing narrows it, and Enter takes the first.
 * @param {Editor} editor
 * @param {string} title
 * @param {() => (number | null)[]} choices With null for a new community.
 * @param {(label: number | null) => void} onchoose
 */
function chooser({ scene }, title, choices, onchoose) {
  const rows = el("div");
  const nameOf = (/** @type {number | null} */ label) => (label === null ? NEW : scene.nameOf(label));
  const matching = () => choices().filter((label) => folded(nameOf(label)).includes(folded(field.value)));
  /** @param {number | null} label */
  const row = (label) => {
    const [colour, size] =
      label === null ? ["none", ""] : [scene.colourOf(label), counted(scene.current.sizes[label], "node")];
    return shortRow(colour, nameOf(label), size, () => onchoose(label));
  };
  const list = () => rows.replaceChildren(paged(matching(), 8, row));
  /** @type {HTMLInputElement} */
  const field = el("input", {
    type: "search",
    placeholder: "Type a name, then Enter",
    "aria-label": `${title} which community`,
    oninput: list,
    onkeydown: (/** @type {KeyboardEvent} */ event) => {
      const [first] = event.key === "Enter" ? matching() : [];
      if (first === undefined) return;
      event.preventDefault(); // or the same key would press the button that gets the focus next
      onchoose(first);
    },
  });
  const panel = el("div", { class: "rn-chooser", hidden: true }, el("div", { class: "rn-toolbar" }, field), rows);
  const opener = tool(`${title}…`, "", () => {
    panel.hidden = !panel.hidden;
    opener.setAttribute("aria-expanded", String(!panel.hidden));
    if (panel.hidden) return;
    list();
    field.focus();
  });
  opener.setAttribute("aria-expanded", "false");
  return { opener, panel };
}

/**
 * The drawn communities other than one, with those most linked to some nodes first.
 * @param {Editor} editor
 * @param {number[]} nodes
 * @param {number | undefined} own
 */
function others({ scene }, nodes, own) {
  const linked = scene.linksOf(nodes).map(({ community }) => community);
  const listed = scene.current.discs.filter(({ isAside }) => !isAside).map(({ label }) => label);
  return [...new Set([...linked, ...listed])].filter((label) => label !== own);
}

/**
 * @param {Editor} editor
 * @param {number[]} nodes
 */
export function moveTools(editor, nodes) {
  const { scene } = editor;
  const homes = scene.communitiesOf(nodes);
  const own = homes.length === 1 ? homes[0].community : undefined;
  const links = scene.linksOf(nodes);
  const offered = links
    .filter(({ community }, rank) => rank < OFFERED || community === own)
    .map(({ community, edges }) => {
      const row = shortRow(scene.colourOf(community), scene.nameOf(community), counted(edges, "edge"), () =>
        editor.move(nodes, community),
      );
      row.append(el("span", { class: "rn-verb" }, community === own ? "Keep" : "Move"));
      row.classList.add("rn-offer");
      row.title = community === own ? "Mark it as placed here by you" : "Move it to this community";
      return row;
    });
  const choices = () => [null, ...others(editor, nodes, own)];
  const { opener, panel } = chooser(editor, "Move to", choices, (label) => editor.move(nodes, label));
  Object.assign(opener, { title: "Or press M, or drag it there", className: "rn-move" });
  const placed = nodes.filter((node) => scene.placed.has(node));
  const about = "Take back this placement, and keep your other edits";
  const release = placed.length > 0 && tool("Release", about, () => editor.release(placed));
  return [
    el("div", { class: "rn-toolbar rn-tools" }, el("h4", {}, offered.length ? "Most linked to" : ""), release, opener),
    panel,
    ...offered,
  ];
}

/**
 * @param {Editor} editor
 * @param {number} label
 */
export function communityTools(editor, label) {
  const { scene } = editor;
  const choices = () => others(editor, scene.members[label], label);
  const { opener, panel } = chooser(
    editor,
    "Merge with",
    choices,
    (other) => other !== null && editor.merge(label, other),
  );
  const [hasParts, isOnly] = [scene.current.sizes[label] > 1, scene.current.discs.length < 2];
  const tools = [
    hasParts && !isOnly && tool("Go inside", "Open it as a network of its own", () => editor.open(label)),
    hasParts && tool("Split", "Divide it into the communities within it", () => editor.split(label)),
    !isOnly && opener,
  ];
  return [el("div", { class: "rn-toolbar rn-tools" }, tools), panel];
}

// Undo, redo and following, each once there is something for it to do.
export class HistoryBar {
  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.undo = tool("Undo", "", () => editor.step("undo"));
    this.redo = tool("Redo", "", () => editor.step("redo"));
    const about = "Search again with your placements fixed, and move the nodes that go with them";
    this.follow = tool("Let the others follow", about, () => editor.follow());
    this.element = el("span", { class: "rn-history" }, this.undo, this.redo, this.follow);
  }

  refresh() {
    const { scene, past, future } = this.editor;
    const { undo, redo } = scene.viewState;
    const isAhead = this.editor.viewer.link.isPending;
    const [canUndo, canRedo] = [undo || (isAhead && past.length), redo || (isAhead && future.length)];
    // They stay in place once either is there, so that the focus is not lost at the last step.
    Object.assign(this.undo, { hidden: !canUndo && !canRedo, title: undo ?? "", ariaDisabled: String(!canUndo) });
    Object.assign(this.redo, { hidden: !canUndo && !canRedo, title: redo ?? "", ariaDisabled: String(!canRedo) });
    this.follow.hidden = !scene.placed.size;
  }
}

/**
 * The way back up from an opened community.
 * @param {Editor} editor
 */
export function trailOf(editor) {
  const names = ["Whole network", ...editor.scene.viewState.trail];
  return names.flatMap((name, place) =>
    place === names.length - 1
      ? [el("b", { "aria-current": "location" }, name)]
      : [el("button", { class: "rn-link", onclick: () => editor.goUp(place) }, name), "›"],
  );
}
