// The names that functions give to columns and fields, as a reader would write them.

const SPELLINGS: Readonly<Record<string, string>> = {
  var: "VaR",
  tvar: "TVaR",
  aic: "AIC",
  bic: "BIC",
  ks: "KS",
  oep: "OEP",
  aep: "AEP",
  aad: "AAD",
  aal: "AAL",
  alae: "ALAE",
};

/** `rate_on_line` is "Rate on line". Text that is no such name, as a programme's own may be, stays as it is. */
export function nameInWords(name: string): string {
  if (!/^[a-z][a-z\d]*(_[a-z\d]+)*$/.test(name)) return name;
  const words = name.split("_").map((word) => (Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word));
  const text = words.join(" ");
  return text[0].toUpperCase() + text.slice(1);
}
