#include "io/jobs/listing_job.h"

#include <algorithm>

namespace meowh::io {
namespace {

// This bounds how far the walk gets ahead with one job.
constexpr size_t kEnoughEntries = 4096;
// A file from this size on takes so long that it should not be the last to start.
constexpr uint64_t kLargeSize = 4 * 1024 * 1024;

void append(std::string& text, const FolderEntry& entry) {
  if (entry.kind == EntryKind::kFile) {
    text += entry.size < kLargeSize ? "f" : "F" + std::to_string(entry.size) + " ";
  } else {
    text += entry.kind == EntryKind::kFolder ? 'd' : entry.kind == EntryKind::kLink ? 'l' : 'o';
  }
  text.append(entry.name).push_back('\0');
}

std::string inOrder(std::vector<FolderEntry> entries) {
  std::sort(entries.begin(), entries.end(),
            [](const FolderEntry& a, const FolderEntry& b) { return a.name < b.name; });
  std::string text;
  for (const FolderEntry& entry : entries) append(text, entry);
  return text;
}

}  // namespace

Next ListingJob::advance(const Turn& turn) {
  auto& answers = output_.answers;
  do {
    if (answers.size() == questions_.size() || (!folder_ && listed_ >= kEnoughEntries))
      return succeed(turn, std::move(output_));
    try {
      if (auto answer = step(questions_[answers.size()], turn))
        answers.push_back(std::move(*answer));
    } catch (const SystemError& error) {
      turn.mayStall([this] { folder_.reset(); });
      entries_.clear();
      answers.push_back("!" + (error.code != nullptr ? error.code : std::to_string(error.number)));
    }
  } while (mayContinue(turn));
  return Next::kAnotherTurn;
}

std::optional<std::string> ListingJob::step(const Question& question, const Turn& turn) {
  if (question.isLink)
    return inOrder({turn.mayWait([&] { return Folder::follow(question.path); })});
  if (!folder_) {
    turn.mayWait([&] { folder_.emplace(question.path); });
  } else if (auto entry = turn.mayWait([this] { return folder_->next(wantsSizes_); })) {
    if (entry->kind != EntryKind::kOther) entries_.push_back(std::move(*entry));
  } else {
    listed_ += entries_.size();
    // Sorting a huge folder takes far longer than a turn, so it counts as a call too.
    return turn.mayStall([this] { return folder_.reset(), inOrder(std::exchange(entries_, {})); });
  }
  return std::nullopt;
}

}  // namespace meowh::io
