// A serial port that sends back each byte that it receives, with the letters' case swapped.

module receiver(input clk, input line, output reg [7:0] data, output reg ready);
    reg [2:0] ticks;
    reg [3:0] bits;
    always @(posedge clk) begin
        ready <= 0;
        ticks <= ticks + 1;
        if (bits == 0) begin
            ticks <= 4;
            if (!line) bits <= 10;
        end else if (ticks == 7) begin
            bits <= bits - 1;
            if (bits == 1) ready <= line;
            else data <= {line, data[7:1]};
        end
    end
endmodule

module sender(input clk, input [7:0] data, input start, output line);
    reg [2:0] ticks;
    reg [3:0] bits;
    reg [8:0] frame;
    assign line = frame[0] | (bits == 0);
    always @(posedge clk) begin
        ticks <= ticks + 1;
        if (start) begin
            {frame, bits, ticks} <= {data, 1'b0, 4'd10, 3'd0};
        end else if (bits != 0 && ticks == 7) begin
            frame <= {1'b1, frame[8:1]};
            bits <= bits - 1;
        end
    end
endmodule

module echo(input clk, input rx, output tx);
    wire [7:0] data;
    wire ready;
    receiver receive(clk, rx, data, ready);
    sender send(clk, data ^ {2'b0, data[6], 5'b0}, ready, tx);
endmodule
