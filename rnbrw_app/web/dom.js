// Building elements, following the theme, copying and saving. Text goes in as text, never as HTML.

export function el(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  for (const child of children.flat()) if (child != null && child !== false) element.append(child);
  return element;
}

export function hint(text) {
  return el("p", { class: "rn-hint" }, text);
}

export function labelledButton(text, label, onclick) {
  return el("button", { title: label, "aria-label": label, onclick }, text);
}

// A view that has left the page has no style, and may still get a reply until it is ended.
export function themeOf(element) {
  const style = getComputedStyle(element.isConnected ? element : document.body);
  const [r, g, b] = style.color.match(/[\d.]+/g).map(Number);
  return {
    dark: r + g + b > 384,
    text: style.color,
    faint: (alpha) => `rgba(${r}, ${g}, ${b}, ${alpha})`,
    background: style.getPropertyValue("--st-background-color").trim() || "#ffffff",
    font: style.fontFamily,
  };
}

// No event announces a change of theme, so look now and then. Returns a function that stops looking.
export function onThemeChange(element, react) {
  let seen = getComputedStyle(element).color;
  const timer = setInterval(() => {
    const now = getComputedStyle(element).color;
    if (element.isConnected && now !== seen) react((seen = now));
  }, 400);
  return () => clearInterval(timer);
}

const WHOLE = new Intl.NumberFormat("en-US");
const ROUNDED = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

export function formatted(value) {
  if (typeof value !== "number") return value ?? "unknown";
  return (Number.isInteger(value) ? WHOLE : ROUNDED).format(value);
}

export function counted(number, noun, plural = `${noun}s`) {
  return `${formatted(number)} ${number === 1 ? noun : plural}`;
}

export function percent(share) {
  if (share == null) return "–";
  return `${Math.min(Math.round(100 * share), share < 1 ? 99 : 100)}%`;
}

// The button then says how it went. A page that came over plain HTTP has only the old command.
export async function copyText(text, button) {
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = "Copied";
  } catch {
    const area = el("textarea", { readonly: true, style: "position: fixed; top: 0" }, text);
    button.after(area);
    area.select();
    button.textContent = document.execCommand("copy") ? "Copied" : "This browser cannot copy";
    area.remove();
    button.focus();
  }
}

export function save(blob, name) {
  const link = el("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}
