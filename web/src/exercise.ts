// An exercise: what a teacher hands out, and what a student's program is checked against.

export const COMPARISONS = ["exact", "spaces", "numbers", "values"] as const;
export const IGNORABLE = ["prompts", "case", "accents", "punctuation"] as const;

/** What an exercise's file has after its name. */
export const EXERCISE_EXTENSION = ".exercise.json";

/** The texts of a `.in` file and of its `.out` file. */
export interface Case {
  input: string;
  output: string;
}

/** The keys of `grading.toml`. */
export interface Rules {
  compare: (typeof COMPARISONS)[number];
  ignore: (typeof IGNORABLE)[number][];
  tolerance: number | null;
}

/** Links, files and the browser's storage hold this as JSON, so its fields have to stay readable. */
export interface Exercise {
  /** It stays when the teacher corrects the exercise, so that the new link leads to the student's work too. */
  id: string;
  /** That of the student's file, without the extension. */
  name: string;
  language: string;
  classic: boolean;
  statement: string;
  start: string;
  cases: Case[];
  rules: Rules;
}

export function unixLines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Reads what may be anything. */
export function asExercise(data: any, languages: string[]): Exercise | undefined {
  const { id, name, language, classic, statement, start, cases, rules } = data ?? {};
  const areTexts = (...fields: unknown[]): boolean => fields.every((field) => typeof field === "string");
  const hasCases = Array.isArray(cases) && cases.every((each) => areTexts(each?.input, each?.output));
  const { compare, ignore, tolerance } = rules ?? {};
  const hasRules =
    COMPARISONS.includes(compare) && Array.isArray(ignore) && ignore.every((it) => IGNORABLE.includes(it));
  if (!areTexts(id, name, statement, start) || !languages.includes(language) || !hasCases || !hasRules)
    return undefined;
  return {
    ...{ id, name, language, classic: classic === true, statement, start: unixLines(start) },
    cases: cases.map(({ input, output }) => ({ input, output })),
    rules: { compare, ignore, tolerance: Number.isFinite(tolerance) && tolerance >= 0 ? tolerance : null },
  };
}

/** The files of a folder for `transpile --test --cases`, by their paths. */
export function folderOfCases({ name, cases, rules }: Exercise): Record<string, string> {
  const settings = [`compare = "${rules.compare}"`, `ignore = ${JSON.stringify(rules.ignore)}`];
  if (rules.tolerance !== null) settings.push(`tolerance = ${rules.tolerance.toExponential()}`);
  const files = { "cases/grading.toml": `[exercise.${JSON.stringify(name)}]\n${settings.join("\n")}\n` };
  cases.forEach(({ input, output }, index) => {
    Object.assign(files, { [`cases/${name}/${index + 1}.in`]: input, [`cases/${name}/${index + 1}.out`]: output });
  });
  return files;
}
