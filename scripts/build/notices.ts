// The licences of what a bundle holds, which those licences ask us to pass on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import LicensePlugin from "webpack-license-plugin";

interface Package {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly licenseText?: string;
  readonly noticeText?: string;
  readonly author?: string;
}

/** A bundle with any other licence in it fails to build. */
const PERMISSIVE = /^(MIT|ISC|0BSD|BSD-[23]-Clause|Apache-2\.0|BSL-1\.0|Zlib)$/;

/** A line that names a holder, unlike the Apache licence's blank form or its sentences about copyright. */
const COPYRIGHT_LINE = /^\W*Copyright (?!\[yyyy|\{yyyy|notice|owner|license|holder)\S.*/im;

/** The holders of packages that ship no licence file, where their README or repository says more than their author. */
const HOLDERS: Readonly<Record<string, string>> = {
  "@fluentui/react-icons": "Microsoft Corporation",
  "ot-json1": "2013-2018, Joseph Gentle",
  "ot-text-unicode": "2011 ottypes library contributors",
  unicount: "2019 Joseph Gentle",
};

const licenceFile = (name: string): string => readFileSync(join(__dirname, "licences", `${name}.txt`), "utf8").trim();

/** Data that the solvers hold, which comes from no package. */
export const DIRECTION_NUMBERS = `Sobol direction numbers (new-joe-kuo-6.21201), by Stephen Joe and Frances Y. Kuo
https://web.maths.unsw.edu.au/~fkuo/sobol/

${licenceFile("joe-kuo")}`;

/** A package that ships no licence file gets the standard text of the licence that it names. */
function noticeOf({ name, license, licenseText, noticeText, author }: Package): string {
  const text = [licenseText ?? licenceFile(license), noticeText].filter(Boolean).join("\n\n").trim();
  if (COPYRIGHT_LINE.test(text)) return text;
  const holder = HOLDERS[name] ?? author;
  if (!holder) throw new Error(`${name} names no copyright holder. Add it to HOLDERS in scripts/build/notices.ts.`);
  return `Copyright (c) ${holder}\n\n${text}`;
}

/** Packages with the same notice are listed together. */
function notices(packages: readonly Package[], others: readonly string[]): string {
  const names = new Map<string, string[]>();
  for (const each of packages) {
    const notice = noticeOf(each);
    names.set(notice, [...(names.get(notice) ?? []), `${each.name} ${each.version}`]);
  }
  const entries = [...names].map(([notice, holders]) => `${holders.join("\n")}\n\n${notice}`);
  return `${[...entries, ...others].join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
}

const FILE = "THIRD-PARTY-NOTICES.txt";

/** A webpack plugin that writes the notices of a bundle's packages, and then any `others`. */
export function licenceNotices(...others: string[]): LicensePlugin {
  return new LicensePlugin({
    // The plugin's own list, in JSON, repeats every text. The notices are written after it, and replace it.
    outputFilename: FILE,
    additionalFiles: { [FILE]: (packages) => notices(packages, others) },
    includeNoticeText: true,
    excludedPackageTest: (name) => name === "cedant",
    unacceptableLicenseTest: (license) =>
      !license.split(/[()]| AND | OR /).every((each) => !each || PERMISSIVE.test(each)),
  });
}
