// What runs on a server's threads to read and write spreadsheets.
export * from './export-tasks.js';
export * from './import-tasks.js';
