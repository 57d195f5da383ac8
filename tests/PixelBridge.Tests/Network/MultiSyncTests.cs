using System.Net;
using System.Net.Sockets;
using static PixelBridge.Tests.Network.Stage;

namespace PixelBridge.Tests.Network;

internal sealed class MultiSyncTests : StageTests
{
    private const string Group = "239.70.80.80";

    [Test]
    public void A_player_hears_of_the_bridge_and_is_followed_by_multicast_broadcast_and_unicast()
    {
        string[] destinations = [Group, "192.0.2.255", PiAddress];
        foreach (var index in Enumerable.Range(1, destinations.Length))
        {
            FseqFile.Of(frames: 400, channels: 3, (_, _) => index).Save(Path.Combine(Stage.Folder, "shows", $"{index}.fseq"));
        }

        Stage.Plug();
        var listening = Stage.OpenDesk("0.0.0.0", port: 32320);
        var membership = new MulticastOption(IPAddress.Parse(Group), IPAddress.Parse(DeskAddress));
        listening.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, membership);
        Stage.StartBridge(Strip(1), """ "Inputs": { "MultiSync": { "Enabled": true } } """);
        var announcement = NextDatagram(listening);
        Assert.That(Convert.ToHexString(announcement), Does.Match("^465050440426010300C0.{8}08C0000202747275737300"));

        var player = Stage.OpenDesk();
        player.SendTo(ShowPackets.Discover(), IPEndPoint.Parse($"{PiAddress}:32320"));
        Assert.That(NextDatagram(listening), Is.EqualTo(announcement));

        foreach (var (index, to) in destinations.Index())
        {
            var sync = ShowPackets.Sync($"{index + 1}.fseq", 40, 1);
            Stage.ComesToShow($"0{index + 1}0{index + 1}0{index + 1}", () => player.SendTo(sync, IPEndPoint.Parse($"{to}:32320")));
        }

        Assert.That(Stage.Get("status")["senders"]!.AsArray(), Is.Empty);
    }

    private static byte[] NextDatagram(Socket socket)
    {
        var bytes = new byte[1500];
        return bytes[..socket.Receive(bytes)];
    }
}
