/** Loads the translation that `?lang=` asks for, by the URL that the page lists for it. */
async function greet() {
  const locale = new URLSearchParams(location.search).get("lang") ?? "en";
  const url = document.getElementById("i18n-main")?.dataset[locale];
  const greeting = document.getElementById("greeting");
  if (url && greeting) {
    /** @type {{ greeting: string }} */
    const texts = await (await fetch(url)).json();
    greeting.textContent = texts.greeting;
  }
}

void greet();
