#include "io/files/small_file.h"

namespace meowh::io {
namespace {

bool isSmall(const std::optional<FileStatus>& status) {
  return status && status->kind == FileKind::kRegular && status->size <= SmallFileReader::kMaxSize;
}

}  // namespace

auto SmallFileReader::open(const std::string& path) const -> std::optional<Opened> {
  try {
    std::optional<FileStatus> status;
    if (!wereRegular_ && !isSmall(status = File::peek(path))) return std::nullopt;
    File file = File::open(path);
    // Asking an open file spares a second walk along the path.
    if ((wereRegular_ || mustBeOwn_) && !isSmall(status = file.status())) return std::nullopt;
    return Opened{std::move(file), *status};
  } catch (const SystemError&) {
    return std::nullopt;
  }
}

std::optional<Bytes> SmallFileReader::read(const Opened& opened, MutableBytes buffer) {
  const auto& [file, status] = opened;
  try {
    // Some files in /proc give nothing to a read that is too small for all they hold.
    const MutableBytes room(buffer.data, kMaxSize + 1);
    // On a local disk, one short read shows the end. Elsewhere, only an empty read does.
    const size_t count =
        isLocal(file, status.device) ? file.readSomeAt(room, 0) : file.readAt(room, 0);
    if (count != status.size) return std::nullopt;
    return buffer.take(count);
  } catch (const SystemError&) {
    return std::nullopt;
  }
}

bool SmallFileReader::isLocal(const File& file, uint64_t device) {
  // Asking costs more than a second read, so it pays only from a device's second file on.
  if (std::exchange(lastDevice_, device) != device) {
    lastDeviceIsLocal_.reset();
  } else if (!lastDeviceIsLocal_) {
    lastDeviceIsLocal_ = file.fileSystem() == FileSystem::kLocal;
  }
  return lastDeviceIsLocal_.value_or(false);
}

}  // namespace meowh::io
