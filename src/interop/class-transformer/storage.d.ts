declare module 'class-transformer/*/storage.js' {
  export const defaultMetadataStorage: unknown;
}
