import { COMPONENT_FILE } from "../compiler/project/components.js";

export const SOURCE_FILE = /\.([cm]?ts|tsx)$/;

export const JAVASCRIPT_FILE = /\.([cm]?js|jsx)$/;

export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

export const SOURCE_OR_COMPONENT = new RegExp(`${SOURCE_FILE.source}|${COMPONENT_FILE.source}`);
