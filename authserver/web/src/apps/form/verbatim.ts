/** Attributes for a field whose text a program reads, such as an address. */
export const verbatim = {
  autocapitalize: 'none',
  autocomplete: 'off',
  spellcheck: false,
  dir: 'ltr',
  class: 'font-mono',
} as const
