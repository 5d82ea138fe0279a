// @ts-check
// The brief's picture: the scene of the Communities page, drawn once as an SVG that fills its place.

import { CommunityScene } from "../communities/community-scene.js";
import { themeOf } from "../dom.js";
import { drawing } from "../network/picture.js";
import { DEFAULT_CAMERA } from "../network/scene.js";

/** @import { CommunitiesData } from "../types.d.ts" */

/** It is drawn so much larger than it is shown, which makes its names as small as the page's notes. */
const FINENESS = 1.3;

export default class BriefPicture {
  /** @param {HTMLElement} host */
  constructor(host) {
    this.host = host;
  }

  /** @param {CommunitiesData} data */
  update(data) {
    const scene = new CommunityScene(data);
    const [width, height] = [FINENESS * this.host.clientWidth, FINENESS * this.host.clientHeight];
    const view = scene.viewFrom(DEFAULT_CAMERA, [width, height]);
    const picture = drawing(scene, data.panels[0], themeOf(this.host), view);
    const look = { viewBox: `0 0 ${width} ${height}`, fill: "currentColor", "font-family": "sans-serif" };
    const about = { role: "img", "aria-label": "The network, with a colour for each group" };
    for (const [name, value] of Object.entries({ ...look, ...about })) picture.setAttribute(name, value);
    this.host.replaceChildren(picture);
  }

  destroy() {}
}
