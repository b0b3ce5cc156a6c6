declare global {
  var holidaySale: boolean | undefined;
}

export class Settings {
  static taxRate = 0;
}
