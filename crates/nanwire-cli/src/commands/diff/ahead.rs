//! The items of the second input, on demand.
//!
//! `Items` pushes what it reads, and only one input can drive the loop. So this one has a thread.

use std::sync::mpsc::{self, Receiver, Sender, SyncSender};

use nanwire_walk::Document;

use super::operand::{Operand, trouble};
use crate::failure::{Failure, Result};
use crate::file_id::FileId;
use crate::output::Output;

/// How many small items may wait to be compared.
const MOST_WAITING: usize = 1024;
/// The reader does not go on until a larger item has been compared.
const SMALL_ITEM: usize = 2048;

pub(super) struct Item {
    bytes: Vec<u8>,
    origin: usize,
    /// Dropping this lets the reader go on.
    _hold: Option<Sender<()>>,
}

impl Item {
    pub(super) fn document(&self, max_depth: usize) -> Document<'_> {
        Document::from(&self.bytes).with_origin(self.origin).with_max_depth(max_depth)
    }
}

/// An item, the end of the input, or why there are no more items.
type Message = Result<Option<Item>>;

pub(super) struct Ahead {
    messages: Receiver<Message>,
    has_ended: bool,
}

impl Ahead {
    pub(super) fn start(operand: Operand, max_depth: usize, output: &Output) -> Result<Self> {
        let (sender, messages) = mpsc::sync_channel(MOST_WAITING);
        let (name, output_id) = (operand.name.clone(), output.file_id);
        std::thread::Builder::new()
            .spawn(move || {
                let end = read(&operand, max_depth, output_id, &sender).map(|()| None);
                let _ = sender.send(end.map_err(|failure| trouble(failure, &operand.name)));
            })
            .map_err(|error| Failure::unreadable("start reading", &name, &error))?;
        Ok(Self { messages, has_ended: false })
    }

    /// The next item. Drop the one before it first. `output` is flushed before any wait.
    pub(super) fn next(&mut self, output: &mut Output) -> Message {
        if self.has_ended {
            return Ok(None);
        }
        let item = match self.messages.try_recv() {
            Ok(message) => message?,
            Err(_) => {
                output.flush()?;
                let broke_off = |_| Failure::Unreadable("the second input broke off".into());
                self.messages.recv().map_err(broke_off)??
            }
        };
        self.has_ended = item.is_none();
        Ok(item)
    }
}

fn read(
    operand: &Operand,
    max_depth: usize,
    output_id: Option<FileId>,
    sender: &SyncSender<Message>,
) -> Result {
    // Nothing is written to this, and the first input's progress bar is enough.
    let mut unused = Output::open(None)?;
    unused.file_id = output_id;
    let items = operand.open(&unused)?;
    unused.progress.finish_and_clear();
    items.for_each(max_depth, &mut unused, |document, _| {
        let (hold, release) = (document.bytes().len() > SMALL_ITEM).then(mpsc::channel).unzip();
        let item =
            Item { bytes: document.bytes().to_vec(), origin: document.offset_of(0), _hold: hold };
        sender.send(Ok(Some(item))).map_err(|_| Failure::ClosedPipe(2))?;
        if let Some(release) = release {
            let _ = release.recv();
        }
        Ok(())
    })
}
