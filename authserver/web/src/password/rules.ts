export const minLength = 12
export const maxLength = 255

export function lengthProblem(password: string) {
  // Characters as the server counts them, not UTF-16 units.
  const length = [...password.normalize('NFKC')].length
  if (length < minLength) return `Use at least ${minLength} characters.`
  if (length > maxLength) return `Use at most ${maxLength} characters.`
  return undefined
}
