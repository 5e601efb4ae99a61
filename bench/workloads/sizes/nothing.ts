// oxlint-disable-next-line no-unused-vars
import * as typeglass from "typeglass";
import "typeglass";
