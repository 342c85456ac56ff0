// The content security policy: nothing is evaluated, and nothing is fetched or sent beyond the site and Office.js.

/** Office.js, at its old address and its new one, and the Ajax library that some of its versions load. */
const OFFICE_SCRIPTS = [
  "https://appsforoffice.microsoft.com",
  "https://officeapis.public.onecdn.static.microsoft",
  "https://ajax.aspnetcdn.com",
];

/** Fluent UI, Univer and Office.js on the web all write styles into the page. */
const policy = (scriptHosts: readonly string[]): string =>
  [
    "default-src 'none'",
    ["script-src 'self'", ...scriptHosts].join(" "),
    "worker-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");

export const policyOf = (file: string): string => policy(file === "taskpane.html" ? OFFICE_SCRIPTS : []);

/** The policy goes in the page itself, so that it holds on any web server. */
export function withPolicy(file: string, html: string): string {
  const charset = /<meta charset[^>]*>/;
  if (!charset.test(html)) throw new Error(`${file} has no <meta charset> for its policy to follow.`);
  return html.replace(charset, `$&<meta http-equiv="Content-Security-Policy" content="${policyOf(file)}">`);
}
