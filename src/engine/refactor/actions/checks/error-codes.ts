/** The compiler words one unknown name in many ways: by what is near it, and by how many suggestions it has made. */
export const UNKNOWN_NAME: readonly number[] = [
  2304, 2552, 2570, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2662, 2663, 2867, 2868, 18004,
];
const UNKNOWN_NAMESPACE: readonly number[] = [2503, 2833];
export const UNKNOWN_MEMBER: readonly number[] = [2339, 2550, 2551, 2568, 2576];
const UNKNOWN_EXPORT: readonly number[] = [1192, 2305, 2459, 2460, 2613, 2614, 2724];
export const UNKNOWN_MODULE: readonly number[] = [2307, 2792];
export const NOT_CALLABLE: readonly number[] = [2348, 2349, 2351];
export const WRONG_ARGUMENT_COUNT: readonly number[] = [2554, 2555];

/** What the compiler reports even in JavaScript that it does not check: its `plainJSErrors`. */
const AGAINST_GRAMMAR = [
  1005, 1009, 1013, 1014, 1029, 1030, 1031, 1042, 1044, 1048, 1049, 1053, 1054, 1089, 1090, 1091, 1097, 1100, 1101,
  1102, 1104, 1105, 1106, 1107, 1111, 1113, 1114, 1115, 1116, 1123, 1155, 1156, 1162, 1171, 1172, 1174, 1182, 1184,
  1186, 1188, 1189, 1190, 1191, 1193, 1197, 1200, 1210, 1211, 1214, 1215, 1248, 1255, 1258, 1262, 1308, 1312, 1325,
  1341, 1344, 1358, 1359, 1368, 1450, 1451, 1473, 1474, 2451, 2462, 2480, 2492, 2501, 2528, 2566, 2633, 2752, 2753,
  2803, 2852, 5076, 17000, 17001, 17012, 18006, 18007, 18012, 18013, 18016, 18036, 18038, 18041,
];
const DECLARED_TWICE = [2300, 2323, 2392, 2393, 2440, 2451, 2528];
const USED_TOO_EARLY = [2372, 2373, 2448, 2449, 2450, 2729, 17009, 17011];
const ASSIGNS_TO_CONSTANT = [2588, 2632];
const MISPLACED_SUPER = [2335, 2337, 2377];
const TYPE_AS_VALUE = [1361, 2693];
const HIDDEN_MEMBER = [18013, 18016];

/** Errors that say that the code throws or does not load, whatever its types are. */
export const FAILS_AT_RUN_TIME: readonly number[] = [
  ...AGAINST_GRAMMAR,
  ...DECLARED_TWICE,
  ...USED_TOO_EARLY,
  ...ASSIGNS_TO_CONSTANT,
  ...MISPLACED_SUPER,
  ...TYPE_AS_VALUE,
  ...HIDDEN_MEMBER,
  ...UNKNOWN_EXPORT,
];

const FAMILIES = [UNKNOWN_NAME, UNKNOWN_NAMESPACE, UNKNOWN_MEMBER, UNKNOWN_EXPORT];

/** One code for all the wordings of an error. */
export function familyOf(code: number): number {
  return FAMILIES.find((family) => family.includes(code))?.[0] ?? code;
}
