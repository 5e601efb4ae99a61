export const isJsonPointer = (text: string): boolean => !/^[^/]|~(?![01])/.test(text);
