// The theme is the system's, unless the user has chosen the other one.

const KEY = "taut.theme.v1";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** Storage throws where the user has blocked it. The choice then lasts for this visit. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function offerThemes(toggle: HTMLElement): void {
  let chosen = withStorage((storage) => storage.getItem(KEY));
  const system = () => (systemIsDark.matches ? "dark" : "light");
  const apply = () => {
    document.documentElement.dataset.theme = chosen ?? system();
    toggle.ariaPressed = String((chosen ?? system()) === "dark");
  };
  toggle.addEventListener("click", () => {
    const other = (chosen ?? system()) === "dark" ? "light" : "dark";
    chosen = other === system() ? undefined : other;
    withStorage((storage) => (chosen ? storage.setItem(KEY, chosen) : storage.removeItem(KEY)));
    apply();
  });
  systemIsDark.addEventListener("change", apply);
  apply();
}
