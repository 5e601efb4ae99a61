/** ISO 8601, which lets a unit in the middle be left out. RFC 3339 would refuse `PT1H2S`. */
export const isDuration = (text: string): boolean =>
  /^P(?!$)(\d+W|(\d+Y)?(\d+M)?(\d+D)?(T(?!$)(\d+H)?(\d+M)?(\d+S)?)?)$/.test(text);
