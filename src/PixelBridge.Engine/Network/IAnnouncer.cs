using System.Net;

namespace PixelBridge.Engine.Network;

/// <summary>Also speaks unasked.</summary>
internal interface IAnnouncer : IReplySender
{
    /// <summary>One through each chosen link that is up and has an IPv4 address. None while the protocol's port is not open.</summary>
    IEnumerable<ReplyPath> PathsToGroup(Protocol protocol, IPAddress address);
}
