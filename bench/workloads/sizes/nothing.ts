import * as typeglass from "typeglass";

void typeglass.is;
