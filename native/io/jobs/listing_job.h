#pragma once

#include "io/files/folder.h"
#include "io/jobs/job.h"

namespace meowh::io {

// Lists folders and follows links, for a walk that JavaScript leads. It answers the questions in
// order, until it has listed enough. lib/node/folders/storage.ts gives the form of an answer.
class ListingJob final : public Job {
 public:
  struct Question {
    std::string path;
    bool isLink;
  };

  // Unless it `wantsSizes`, a listing may not tell which files are large.
  ListingJob(std::vector<Question> questions, bool wantsSizes)
      : questions_(std::move(questions)), wantsSizes_(wantsSizes) {}

 private:
  Next advance(const Turn& turn) override;
  void release() noexcept override { folder_.reset(); }

  // Makes one call, and returns the answer if that completes it.
  std::optional<std::string> step(const Question& question, const Turn& turn);

  const std::vector<Question> questions_;
  const bool wantsSizes_;
  std::optional<Folder> folder_;
  // The open folder's entries so far.
  std::vector<FolderEntry> entries_;
  size_t listed_ = 0;
  Result output_;
};

}  // namespace meowh::io
