// @ts-check
// Ending the view at the foot of the window, however much the page has to say above it.

/**
 * It keeps `--rn-top` at the height of all that stands above the picture.
 * @param {HTMLElement} view
 * @param {HTMLElement} verdict The last thing above the picture.
 * @returns {() => void} It stops this.
 */
export function fitToWindow(view, verdict) {
  /** @type {HTMLElement[]} */
  const ancestors = [];
  for (let each = view.parentElement; each; each = each.parentElement) ancestors.push(each);
  const measure = () => {
    const scrolled = ancestors.reduce((sum, each) => sum + each.scrollTop, 0);
    const top = view.getBoundingClientRect().top + scrolled + verdict.offsetHeight;
    if (!document.fullscreenElement) view.style.setProperty("--rn-top", `${Math.round(top)}px`);
  };
  // Whatever appears above the view changes the size of an ancestor.
  const observer = new ResizeObserver(() => requestAnimationFrame(measure));
  for (const each of ancestors) observer.observe(each);
  measure();
  return () => observer.disconnect();
}
