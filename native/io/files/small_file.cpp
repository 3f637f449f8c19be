#include "io/files/small_file.h"

namespace meowh::io {

std::optional<Bytes> SmallFileReader::read(const std::string& path, MutableBytes buffer) {
  try {
    // Asking an open file spares a second walk along the path.
    File file = wereRegular_ ? File::open(path) : File();
    const std::optional<FileStatus> status = wereRegular_ ? file.status() : File::peek(path);
    if (!status || status->kind != FileKind::kRegular || status->size > kMaxSize)
      return std::nullopt;
    const auto size = static_cast<size_t>(status->size);
    if (!wereRegular_) file = File::open(path);
    // Some files in /proc give nothing to a read that is too small for all they hold.
    const MutableBytes room(buffer.data, kMaxSize + 1);
    // On a local disk, one short read shows the end. Elsewhere, only an empty read does.
    const size_t count =
        isLocal(file, status->device) ? file.readSomeAt(room, 0) : file.readAt(room, 0);
    if (count != size) return std::nullopt;
    return buffer.take(size);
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
