function browserLocale(): string {
  try {
    return new Intl.NumberFormat(navigator.languages).resolvedOptions().locale;
  } catch {
    // Some systems report a tag such as en-US@posix.
    return 'en';
  }
}

export const LOCALE = browserLocale();
