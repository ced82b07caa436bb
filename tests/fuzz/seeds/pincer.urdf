<?xml version="1.0"?>
<robot name="pincer">
  <link name="palm"><collision><origin xyz="0 0 1" rpy="0 1 0"/><geometry><box size="1 2 3"/></geometry></collision></link>
  <link name="left"><visual><geometry><mesh filename="a&amp;b.stl" scale="1 1 2"/></geometry></visual></link>
  <link name="right"><collision><geometry><cylinder radius="1" length="2"/></geometry></collision></link>
  <joint name="a" type="revolute"><parent link="palm"/><child link="left"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" effort="1" velocity="1"/></joint>
  <joint name="b" type="continuous"><parent link="palm"/><child link="right"/><mimic joint="a" multiplier="-1"/></joint>
</robot>
