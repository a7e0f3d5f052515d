/** The same engine in JavaScript: the body of a function that takes `imports`, and returns an instance's exports. */
export const engineScript: string;
