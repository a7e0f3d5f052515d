// Writes the function reference from the declarations of the intrinsics and the comments of the S-Lang library.

import { promptGroup } from "../../src/cli/slsh/shell/functions.js";
import { commandLineGroup } from "../../src/intrinsics/command-line.js";
import { standardGroups } from "../../src/intrinsics/index.js";
import { languageGroups } from "../../src/intrinsics/language/index.js";
import { rlineGroup } from "../../src/intrinsics/readline/editing.js";
import { readlineGroup } from "../../src/intrinsics/readline/reading.js";
import { functionsOf, helpOf } from "../../src/library/help.js";
import { libraryFiles } from "../../src/library/index.js";
import { standardModules } from "../../src/modules/index.js";

const INTRODUCTION = `# Functions

Made from the declarations by \`npm run docs:functions\`. In a script, \`get_doc_string_from_file ("strtok")\` gives the
same text. Parameters in brackets may be left out.`;

/** A section has a title, `entries` with help, and `constants`, among which types count. */
function sectionOf(title, members, libraryFunctions = []) {
  const entries = [...members.flatMap((member) => helpOf(member) ?? []), ...libraryFunctions];
  return { title, entries, constants: members.filter((member) => !helpOf(member)).map(({ name }) => name) };
}

/** The sections under each of the page's two headings. */
export function referenceParts() {
  const groups = [...languageGroups, commandLineGroup, ...standardGroups, readlineGroup, rlineGroup, promptGroup];
  const titles = [...new Set(groups.map(({ name }) => name))];
  const membersOf = (list, title) => list.filter(({ name }) => name === title).flatMap((group) => group.members());
  const features = [...new Set([...standardModules, ...libraryFiles].map(({ name }) => name))].sort();
  const writtenInSlang = (feature) => libraryFiles.filter(({ name }) => name === feature).flatMap(functionsOf);
  return {
    "Always there": titles.map((title) => sectionOf(title[0].toUpperCase() + title.slice(1), membersOf(groups, title))),
    "After `require`": features.map((name) => sectionOf(name, membersOf(standardModules, name), writtenInSlang(name))),
  };
}

function renderSection({ title, entries, constants }) {
  const autoloads = libraryFiles.find(({ name }) => name === title)?.autoloads;
  const listed = (names) => names.map((name) => `\`${name}\``).join(", ");
  return [
    `### ${title}`,
    autoloads && `These need no \`require\`: ${listed(autoloads)}.`,
    entries.map(({ usage, help }) => `- \`${usage}\`  \n  ${help}`).join("\n"),
    constants.length > 0 && `Constants and types: ${listed(constants)}.`,
  ];
}

export function functionReference() {
  const parts = Object.entries(referenceParts()).flatMap(([heading, all]) => {
    const sections = all.filter(({ entries, constants }) => entries.length + constants.length > 0);
    const links = sections.map(
      ({ title }) =>
        `[${title}](#${title
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-")})`,
    );
    return [`## ${heading}`, links.join(" · "), ...sections.flatMap(renderSection)];
  });
  return `${[INTRODUCTION, ...parts].filter(Boolean).join("\n\n")}\n`;
}
