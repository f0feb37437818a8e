// One FIX 4.4 session on a loopback socket: framing and sequence numbers, with as little work as they allow.
#pragma once

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <ctime>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

constexpr char SOH = '\x01';

inline long numberOf(std::string_view digits) {
  long value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

// A received message, valid until its connection reads again.
struct Reply {
  std::string_view text;

  // `start` is the separator, the tag and the equals sign. Empty if the field is absent.
  std::string_view field(std::string_view start) const {
    const char* found = static_cast<const char*>(memmem(text.data(), text.size(), start.data(), start.size()));
    if (!found) return {};
    const size_t from = found - text.data() + start.size();
    return text.substr(from, text.find(SOH, from) - from);
  }

  char msgType = 0, execType = 0;
  bool possDup = false;
  long msgSeqNum = 0, clOrdId = 0;

  explicit Reply(std::string_view message) : text(message) {
    const char *at = text.data(), *end = at + text.size();
    while (at < end && !(execType && clOrdId)) {
      int tag = 0;
      while (at < end && *at != '=') tag = tag * 10 + (*at++ - '0');
      const char* value = ++at;
      while (at < end && *at != SOH) at++;
      take(tag, std::string_view(value, at++ - value));
    }
  }

  std::runtime_error unexpected(const std::string& expected) const {
    std::string readable(text);
    std::replace(readable.begin(), readable.end(), SOH, '|');
    return std::runtime_error("expected " + expected + ", but got " + readable);
  }

 private:
  void take(int tag, std::string_view value) {
    switch (tag) {
      case 11: clOrdId = numberOf(value); break;
      case 34: msgSeqNum = numberOf(value); break;
      case 35: msgType = value.size() == 1 ? value[0] : '?'; break;
      case 43: possDup = value == "Y"; break;
      case 150: execType = value[0]; break;
    }
  }
};

class Connection {
 public:
  const std::string compId;
  const int socket = ::socket(AF_INET, SOCK_STREAM, 0);

  Connection(int port, std::string id) : compId(std::move(id)) {
    const sockaddr_in address{AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}, {}};
    if (connect(socket, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) throw failure("connect");
    const int on = 1;
    setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  }

  // Sets SendingTime(52) for the messages that follow, on every connection.
  static void readClock() {
    timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    static time_t formatted = 0;
    if (now.tv_sec != formatted) strftime(timestamp, sizeof timestamp, "%Y%m%d-%H:%M:%S.", gmtime(&now.tv_sec));
    formatted = now.tv_sec;
    for (long ms = now.tv_nsec / 1'000'000, digit = 20; digit > 17; digit--, ms /= 10) timestamp[digit] = '0' + ms % 10;
  }

  Connection& begin(std::string_view msgType) {
    bodyEnd = body;
    return add("35=", msgType).add("34=", nextOut++).add("49=", compId).addTime("52=").add("56=", "FIXGATE");
  }

  Connection& add(std::string_view tag, std::string_view value) {
    bodyEnd = std::copy(value.begin(), value.end(), std::copy(tag.begin(), tag.end(), bodyEnd));
    *bodyEnd++ = SOH;
    return *this;
  }

  Connection& add(std::string_view tag, long value) {
    char digits[20];
    return add(tag, std::string_view(digits, std::to_chars(digits, digits + 20, value).ptr - digits));
  }

  Connection& addPrice(std::string_view tag, long hundredths) {
    add(tag, hundredths / 100);
    bodyEnd[-1] = '.';
    const char decimals[] = {char('0' + hundredths / 10 % 10), char('0' + hundredths % 10)};
    return add("", std::string_view(decimals, 2));
  }

  Connection& addTime(std::string_view tag) { return add(tag, std::string_view(timestamp, 21)); }

  void end() {
    const size_t start = unsent.size();
    unsent.append(PREFIX).append(std::to_string(bodyEnd - body)).append(1, SOH).append(body, bodyEnd - body);
    unsigned char sum = 0;
    for (const char byte : std::string_view(unsent).substr(start)) sum += byte;
    const char trailer[] = {'1', '0', '=', char('0' + sum / 100), char('0' + sum / 10 % 10), char('0' + sum % 10), SOH};
    unsent.append(trailer, TRAILER_BYTES);
  }

  bool hasUnsent() const { return !unsent.empty(); }

  void flush() {
    if (unsent.empty()) return;
    const ssize_t sent = send(socket, unsent.data(), unsent.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (sent < 0 && errno != EAGAIN) throw failure("send");
    if (sent > 0) unsent.erase(0, sent);
  }

  // Reads once, and calls `onReply` with each whole message.
  template <typename OnReply>
  void receive(OnReply onReply) {
    const ssize_t count = recv(socket, received.data() + held, received.size() - held, 0);
    if (count < 0) throw failure("receive");
    if (count == 0) throw std::runtime_error(compId + " was disconnected");
    std::string_view rest(received.data(), held + count);
    for (size_t length; (length = frameLength(rest)) != 0; rest.remove_prefix(length)) {
      const Reply reply(rest.substr(0, length));
      if (!reply.possDup && reply.msgSeqNum != nextIn++) throw reply.unexpected("the next MsgSeqNum(34)");
      onReply(reply);
    }
    held = rest.size();
    memmove(received.data(), rest.data(), held);
  }

 private:
  static constexpr std::string_view PREFIX = "8=FIX.4.4\0019=";
  static constexpr size_t TRAILER_BYTES = 7;
  static inline char timestamp[22];
  long nextOut = 1, nextIn = 1;
  char body[512];
  char* bodyEnd = body;
  std::string unsent;
  std::vector<char> received = std::vector<char>(128 * 1024);
  size_t held = 0;

  // Zero until the whole message has arrived.
  static size_t frameLength(std::string_view bytes) {
    const size_t lengthEnd = bytes.find(SOH, PREFIX.size());
    if (lengthEnd == bytes.npos) return 0;
    if (bytes.substr(0, PREFIX.size()) != PREFIX) throw std::runtime_error("a reply is not framed as FIX 4.4");
    const size_t length = lengthEnd + 1 + numberOf(bytes.substr(PREFIX.size())) + TRAILER_BYTES;
    return length <= bytes.size() ? length : 0;
  }

  std::runtime_error failure(const char* action) const {
    return std::runtime_error(compId + " could not " + action + ": " + strerror(errno));
  }
};
