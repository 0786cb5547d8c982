import { InvalidArgumentError, Option } from 'commander';

/** An option for one of the API's enums, taken as `day-first` or as `DAY_FIRST`. */
export function choiceOption(flags: string, description: string, choices: readonly string[]): Option {
  const spell = (text: string): string => text.toLowerCase().replaceAll('_', '-');
  return new Option(flags, description).choices(choices.map(spell)).argParser((text) => {
    const choice = choices.find((each) => spell(each) === spell(text));
    if (!choice) throw new InvalidArgumentError(`Choose from ${choices.map(spell).join(', ')}.`);
    return choice;
  });
}
