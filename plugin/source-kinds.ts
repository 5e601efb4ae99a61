export const SOURCE_FILE = /\.([cm]?ts|tsx)$/;

export const DECLARATION_FILE = /\.d\.[cm]?ts$/;
