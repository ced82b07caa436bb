#pragma once

#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include <sys/socket.h>

// Messages on the sockets between the program and its workers. Each has its length before it.

namespace solidspec::curved {

/// False if the other end is gone. It may be called from a signal handler.
inline bool send_message(int socket, std::string_view message) {
  const std::uint64_t length = message.size();
  for (std::string_view rest : {std::string_view(reinterpret_cast<const char*>(&length), sizeof length), message}) {
    while (!rest.empty()) {
      const ssize_t sent = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
      if (sent < 0 && errno != EINTR) return false;
      if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
    }
  }
  return true;
}

/// None if the other end is gone.
inline std::optional<std::string> receive_message(int socket) {
  const auto fill = [&](char* at, std::size_t count) {
    while (count > 0) {
      const ssize_t got = recv(socket, at, count, 0);
      if (got == 0 || (got < 0 && errno != EINTR)) return false;
      if (got < 0) continue;
      at += got;
      count -= static_cast<std::size_t>(got);
    }
    return true;
  };
  constexpr std::uint64_t longest = std::uint64_t{1} << 36U;
  std::uint64_t length = 0;
  if (!fill(reinterpret_cast<char*>(&length), sizeof length) || length > longest) return std::nullopt;
  std::string message(length, '\0');
  if (!fill(message.data(), length)) return std::nullopt;
  return message;
}

/// What the program sends to the fork server for each new worker: that worker's end of a socket.
class Handover {
 public:
  Handover() = default;
  Handover(const Handover&) = delete;
  Handover& operator=(const Handover&) = delete;

  bool send_over(int server, int socket, bool is_for_step) {
    is_for_step_ = is_for_step ? 1 : 0;
    cmsghdr* const rights = CMSG_FIRSTHDR(&header_);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    rights->cmsg_len = CMSG_LEN(sizeof socket);
    std::memcpy(CMSG_DATA(rights), &socket, sizeof socket);
    ssize_t sent = 0;
    do {
      sent = sendmsg(server, &header_, MSG_NOSIGNAL);
    } while (sent < 0 && errno == EINTR);
    return sent == 1;
  }

  /// The socket, or -1 once the program is gone.
  int receive_from(int program) {
    int socket = -1;
    if (recvmsg(program, &header_, 0) == 1 && CMSG_FIRSTHDR(&header_) != nullptr)
      std::memcpy(&socket, CMSG_DATA(CMSG_FIRSTHDR(&header_)), sizeof socket);
    return socket;
  }

  bool is_for_step() const { return is_for_step_ != 0; }

 private:
  char is_for_step_ = 0;
  iovec data_{&is_for_step_, 1};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control_{};
  msghdr header_{nullptr, 0, &data_, 1, control_.data(), control_.size(), 0};
};

}  // namespace solidspec::curved
