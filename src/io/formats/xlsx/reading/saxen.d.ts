// The package has no types of its own.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', handle: (name: string, attributes: () => Record<string, string>) => void): void
    on(event: 'closeTag' | 'text' | 'cdata', handle: (text: string) => void): void
    on(event: 'error', handle: (error: unknown) => void): void
    write(xml: string): void
    end(): void
  }
}
