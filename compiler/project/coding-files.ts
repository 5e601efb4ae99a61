/** Such a file may give a type its form, and so bears on files that do not import it. */
export const mayDeclareCoding = (text: string): boolean =>
  text.includes("Codable") && /\bconform\b/.test(text);
