// Runs after loader.js in a report: hands it the embedded bundles, and shows each embedded view.

for (const { dataset, textContent } of document.querySelectorAll("[data-bundle]")) {
  window.rnbrwLoader.arrival(dataset.bundle).deliver(Uint8Array.from(atob(textContent), (c) => c.charCodeAt(0)));
}
for (const host of document.querySelectorAll(".rn-view")) {
  const { view, data } = JSON.parse(host.firstElementChild.textContent);
  host.replaceChildren();
  window.rnbrwLoader.show(host, view, data);
}
