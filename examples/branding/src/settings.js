// Sends the name or the logo, and shows the result or the reason for a refusal.

const nameField = /** @type {HTMLInputElement} */ (
  document.querySelector("#name")
);
const logoField = /** @type {HTMLInputElement} */ (
  document.querySelector("#logo")
);
const reason = /** @type {HTMLElement} */ (
  document.querySelector("[role=alert]")
);

/**
 * @param {string} path
 * @param {BodyInit} body
 */
async function put(path, body) {
  const response = await fetch(path, { method: "PUT", body });
  if (response.ok) {
    location.reload();
  } else {
    reason.textContent = await response.text();
  }
}

nameField.form?.addEventListener("submit", async (event) => {
  event.preventDefault();
  await put("/brand/name", nameField.value);
});

logoField.addEventListener("change", async () => {
  const file = logoField.files?.[0];
  if (file !== undefined) await put("/brand/logo", file);
});
