export function say(message: string): void {
  process.stdout.write(`${printable(message)}\n`);
}

// An asset's name must not be able to move the cursor or recolour the terminal.
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, " ");
