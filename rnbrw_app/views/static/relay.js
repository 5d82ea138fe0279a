// A Streamlit component with nothing to show. It hands the "rn-edit" events of views to the server.

export default function relay({ setTriggerValue }) {
  const forward = (event) => setTriggerValue("edit", event.detail);
  document.addEventListener("rn-edit", forward);
  return () => document.removeEventListener("rn-edit", forward);
}
