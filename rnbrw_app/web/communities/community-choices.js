// @ts-check
// The fixed choices in the menus of a figure. Projects store them, so they cannot be renamed.

export const DISCS = "communities";
export const [COMMUNITY, CONFIDENCE] = ["Community", "Confidence"];
export const [NAME, ID, NO_LABEL] = ["Name", "Id", "None"];
