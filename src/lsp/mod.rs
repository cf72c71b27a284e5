//! `--lsp`: a language server on standard input and output. It only speaks the protocol: `inspect` has the answers.
//!
//! Messages are handled in order. Of several quick changes only the last is checked, and the work on a request ends
//! when that is cancelled.

mod cancelling;
mod capabilities;
mod colors;
mod diagnostics;
mod document;
mod editing;
mod formatting;
mod navigation;
mod transport;
mod uri;

use std::collections::{BTreeMap, VecDeque};
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{self as notified, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{
    DidChangeTextDocumentParams, DidOpenTextDocumentParams, ExecuteCommandParams, PublishDiagnosticsParams,
};
use serde::de::DeserializeOwned;
use serde_json::Value as Json;

use crate::lang::Language;
use capabilities::Client;
use document::{Document, View};

/// What the command line has said.
#[derive(Clone, Copy)]
pub struct Options {
    pub language: Option<&'static Language>,
    pub classic: bool,
    pub strict: bool,
}

/// Why a request has no result.
struct Refusal(ErrorCode, String);

struct Server {
    options: Options,
    /// Known once `initialize` has come.
    client: Option<Client>,
    is_shut_down: bool,
    /// By `uri::identity`.
    documents: BTreeMap<String, Document>,
}

/// Serves until the client says `exit`, or goes away. Says whether it said `shutdown` first, as it should.
pub fn serve(options: Options) -> io::Result<bool> {
    let mut server = Server { options, client: None, is_shut_down: false, documents: BTreeMap::new() };
    let (incoming, mut waiting) = (transport::listen()?, VecDeque::new());
    loop {
        waiting.extend(incoming.try_iter());
        if waiting.is_empty() {
            server.publish_diagnostics()?;
            waiting.extend(incoming.recv());
        }
        match waiting.pop_front().transpose()? {
            None => return Ok(server.is_shut_down),
            Some(Message::Notification(exit)) if exit.method == notified::Exit::METHOD => {
                return Ok(server.is_shut_down);
            }
            Some(Message::Notification(notification)) => server.take_notice(notification)?,
            Some(Message::Request(request)) => {
                server.publish_diagnostics()?;
                transport::send(server.respond(request))?;
            }
            // The server asks only for edits, and need not know what came of them.
            Some(Message::Response(_)) => {}
        }
    }
}

fn parse<Params: DeserializeOwned>(params: Json) -> Result<Params, Refusal> {
    serde_json::from_value(params).map_err(|error| Refusal(ErrorCode::InvalidParams, error.to_string()))
}

/// No text should make the compiler panic. If one does all the same, the editor's other files are still served.
fn guarded<Output>(job: impl FnOnce() -> Output) -> Result<Output, Refusal> {
    let failure = |_| Refusal(ErrorCode::InternalError, "transpile has failed on this text".to_owned());
    catch_unwind(AssertUnwindSafe(job)).map_err(failure)
}

impl Server {
    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |code: ErrorCode, why: &str| Err(Refusal(code, why.to_owned()));
        let answer = match (method.as_str(), self.client) {
            (asked::Initialize::METHOD, None) => Ok(capabilities::offered(*self.client.insert(Client::of(&params)))),
            (_, None) => refuse(ErrorCode::ServerNotInitialized, "`initialize` has to come first"),
            (asked::Initialize::METHOD, _) => refuse(ErrorCode::InvalidRequest, "the server is initialized already"),
            _ if self.is_shut_down => refuse(ErrorCode::InvalidRequest, "the server has been shut down"),
            (asked::Shutdown::METHOD, _) => {
                self.is_shut_down = true;
                Ok(Json::Null)
            }
            (asked::ExecuteCommand::METHOD, _) => parse(params).and_then(|command| apply_fix(&id, command)),
            (_, Some(client)) => {
                let work = || guarded(|| self.answer(&method, params, client)).and_then(|answer| answer);
                cancelling::unless_cancelled(&id, work)
                    .unwrap_or_else(|| refuse(ErrorCode::RequestCanceled, "the request was cancelled"))
            }
        };
        cancelling::forget(&id);
        match answer {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal(code, why)) => Response::new_err(id, code as i32, why),
        }
    }

    fn answer(&self, method: &str, mut params: Json, client: Client) -> Result<Json, Refusal> {
        let document = self.documents.get(&uri::identity(&mut params));
        let call = Call { params, view: document.and_then(|document| document.view(client)) };
        match method {
            asked::GotoDefinition::METHOD => call.to(navigation::definition),
            asked::References::METHOD => call.to(navigation::references),
            asked::DocumentHighlightRequest::METHOD => call.to(navigation::highlights),
            asked::DocumentSymbolRequest::METHOD => call.to(navigation::outline),
            asked::HoverRequest::METHOD => call.to(navigation::hover),
            asked::Completion::METHOD => call.to(editing::completion),
            asked::Formatting::METHOD => call.to(formatting::whole),
            asked::OnTypeFormatting::METHOD => call.to(formatting::as_typed),
            asked::PrepareRenameRequest::METHOD => call.try_to(editing::prepare_rename),
            asked::Rename::METHOD => call.try_to(editing::rename),
            asked::CodeActionRequest::METHOD => call.to(diagnostics::quick_fixes),
            asked::SemanticTokensFullRequest::METHOD => call.to(colors::tokens),
            _ => Err(Refusal(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }

    /// A notification has no answer, so one that is unknown or malformed is dropped.
    fn take_notice(&mut self, Notification { method, mut params }: Notification) -> io::Result<()> {
        let Some(client) = self.client.filter(|_| !self.is_shut_down) else { return Ok(()) };
        let identity = uri::identity(&mut params);
        match method.as_str() {
            notified::DidOpenTextDocument::METHOD => {
                if let Ok(DidOpenTextDocumentParams { text_document }) = parse(params) {
                    self.documents.insert(identity, Document::new(text_document, self.options));
                }
            }
            notified::DidChangeTextDocument::METHOD => {
                if let (Ok(changed), Some(document)) =
                    (parse::<DidChangeTextDocumentParams>(params), self.documents.get_mut(&identity))
                {
                    document.change(changed, client.unit);
                }
            }
            notified::DidCloseTextDocument::METHOD => {
                if let Some(closed) = self.documents.remove(&identity) {
                    publish(PublishDiagnosticsParams::new(closed.uri, Vec::new(), None))?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn publish_diagnostics(&mut self) -> io::Result<()> {
        let Some(client) = self.client else { return Ok(()) };
        for document in self.documents.values_mut().filter(|document| !document.is_published) {
            document.is_published = true;
            let found = guarded(|| diagnostics::of(document, client));
            let found = found.unwrap_or_else(|Refusal(_, why)| vec![diagnostics::about_file(why)]);
            publish(PublishDiagnosticsParams::new(document.uri.clone(), found, Some(document.version)))?;
        }
        Ok(())
    }
}

/// For a client that takes a quick fix only as a command: its argument is the edit, which is sent back.
fn apply_fix(id: &RequestId, command: ExecuteCommandParams) -> Result<Json, Refusal> {
    let ([edit], diagnostics::FIX_COMMAND) = (command.arguments.as_slice(), command.command.as_str()) else {
        return Err(Refusal(ErrorCode::InvalidParams, format!("there is no such command as `{}`", command.command)));
    };
    let request =
        Request::new(id.clone(), asked::ApplyWorkspaceEdit::METHOD.to_owned(), serde_json::json!({ "edit": edit }));
    transport::send(request).map(|()| Json::Null).map_err(|error| Refusal(ErrorCode::InternalError, error.to_string()))
}

fn publish(params: PublishDiagnosticsParams) -> io::Result<()> {
    transport::send(Notification::new(notified::PublishDiagnostics::METHOD.to_owned(), params))
}

/// A request about a document. If that is not open, or is in no known language, the answer is `null`.
struct Call<'d> {
    params: Json,
    view: Option<View<'d>>,
}

impl<'d> Call<'d> {
    fn to<Params: DeserializeOwned, Answer: serde::Serialize>(
        self,
        handler: fn(&View<'d>, Params) -> Answer,
    ) -> Result<Json, Refusal> {
        self.try_to(|view, params| Ok(handler(view, params)))
    }

    fn try_to<Params: DeserializeOwned, Answer: serde::Serialize>(
        self,
        handler: impl FnOnce(&View<'d>, Params) -> Result<Answer, String>,
    ) -> Result<Json, Refusal> {
        let params = parse(self.params)?;
        let answer = self.view.map(|view| handler(&view, params)).transpose();
        Ok(serde_json::json!(answer.map_err(|why| Refusal(ErrorCode::RequestFailed, why))?))
    }
}
