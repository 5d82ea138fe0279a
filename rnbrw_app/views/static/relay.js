// A Streamlit component with nothing to show. It hands the "rn-edit" events of views to the server,
// and any data of its own to the views, so that a large view need not be sent again for a small change.

export default function relay({ data, setTriggerValue }) {
  const forward = (event) => setTriggerValue("edit", event.detail);
  document.addEventListener("rn-edit", forward);
  if (data) {
    window.rnbrwReply = data;
    document.dispatchEvent(new Event("rn-reply"));
  }
  return () => document.removeEventListener("rn-edit", forward);
}
