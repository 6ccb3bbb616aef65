// English and German stand side by side wherever a text is used, so that neither drifts.

export const LANGUAGES = ["de", "en"];

const preferred = navigator.languages.map((tag) => tag.slice(0, 2));
export let language = preferred.find((code) => LANGUAGES.includes(code)) ?? "en";

export const t = (en, de) => (language === "de" ? de : en);

export function speak(code) {
  language = document.documentElement.lang = code;
  for (const element of document.querySelectorAll("[data-de]")) {
    element.dataset.en ??= element.textContent;
    element.textContent = element.dataset[code];
  }
}
