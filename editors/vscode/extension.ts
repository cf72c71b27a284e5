// Starts `transpile --lsp`, and runs the current file. All that knows the languages is in the server.

import { homedir } from "node:os";
import { basename, resolve } from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** What `--lang` calls each language. Two have longer names here, since other extensions have `lisp` and `eiffel`. */
const LANGUAGES: Record<string, string> = {
  prose: "prose",
  rpn: "rpn",
  "transpile-lisp": "lisp",
  simplan: "simplan",
  "mini-eiffel": "eiffel",
};

/** Not `git:`, say, which is the old side of a diff. */
const SCHEMES = ["file", "untitled"];

let clients: LanguageClient[] = [];

function settings(): { command: string; options: string[] } {
  const configuration = vscode.workspace.getConfiguration("transpile");
  const command: string = configuration.get("path", "transpile");
  // Only in a trusted folder does a path such as `target/debug/transpile` start from there.
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  const isPath = basename(command) !== command;
  return { command: isPath && folder ? resolve(folder, command) : command, options: configuration.get("options", []) };
}

/** Each language gets a server of its own, when a file of it is first opened. */
async function serve({ languageId, uri }: vscode.TextDocument): Promise<void> {
  const name = `transpile (${LANGUAGES[languageId]})`;
  const isOurs = Object.hasOwn(LANGUAGES, languageId) && SCHEMES.includes(uri.scheme);
  if (!isOurs || clients.some((client) => client.name === name)) return;
  const { command, options } = settings();
  // Windows looks for a command in the current folder before the PATH, so that must not be the student's download.
  const server = { command, args: ["--lsp", "--lang", LANGUAGES[languageId], ...options], options: { cwd: __dirname } };
  const documentSelector = SCHEMES.map((scheme) => ({ scheme, language: languageId }));
  const client = new LanguageClient("transpile", name, server, { documentSelector });
  clients.push(client);
  await client.start().catch(async () => {
    const message = `Cannot start \`${command}\`. Install transpile, or say where it is in the setting transpile.path.`;
    if (await vscode.window.showErrorMessage(message, "Open the setting")) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "transpile.path");
    }
  });
}

async function restart(): Promise<void> {
  await deactivate();
  vscode.workspace.textDocuments.forEach(serve);
}

/** The path of a file that has a document's text. One that has never been saved is copied to the extension's folder. */
async function savedPath(document: vscode.TextDocument, storage: vscode.Uri): Promise<string | undefined> {
  if (document.uri.scheme === "file")
    return !document.isDirty || (await document.save()) ? document.fileName : undefined;
  const copy = vscode.Uri.joinPath(storage, "untitled");
  await vscode.workspace.fs.writeFile(copy, Buffer.from(document.getText()));
  return copy.fsPath;
}

async function run(storage: vscode.Uri): Promise<void> {
  if (!vscode.workspace.isTrusted) return void vscode.window.showErrorMessage("Trust this folder to run its programs.");
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return void vscode.window.showErrorMessage("Open a program first.");
  const path = await savedPath(document, storage);
  if (!path) return;
  const { command, options } = settings();
  const language = Object.hasOwn(LANGUAGES, document.languageId) ? ["--lang", LANGUAGES[document.languageId]] : [];
  // No shell comes between, so a path needs no quoting. A task's terminal stays open once the program has ended.
  // With no folder open, VS Code lets a terminal start only in the home folder.
  const execution = new vscode.ProcessExecution(command, ["--run", ...language, ...options, path], { cwd: homedir() });
  const task = new vscode.Task({ type: "process" }, vscode.TaskScope.Workspace, "Run", "transpile", execution, []);
  task.presentationOptions = { focus: true, clear: true, echo: false };
  await vscode.tasks.executeTask(task);
}

export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand("transpile.run", () => run(context.globalStorageUri)),
    vscode.workspace.onDidOpenTextDocument(serve),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("transpile") && restart()),
  );
  vscode.workspace.textDocuments.forEach(serve);
}

export async function deactivate(): Promise<void> {
  const stopping = clients.filter((client) => client.needsStop()).map((client) => client.stop());
  clients = [];
  await Promise.allSettled(stopping);
}
