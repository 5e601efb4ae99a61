export function isTime(text: string): boolean {
  const parts =
    /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i.exec(text);
  if (parts?.[3] !== "60") return parts !== null;
  // A leap second ends the day in UTC.
  const [, hours, minutes, , sign = "+", zoneHours = 0, zoneMinutes = 0] = parts;
  const offset = Number(`${sign}1`) * (+zoneHours * 60 + +zoneMinutes);
  return (+hours * 60 + +minutes - offset + 1) % (24 * 60) === 0;
}
